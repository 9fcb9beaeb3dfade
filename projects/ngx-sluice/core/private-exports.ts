// For the package's other entry points. None of this is public API.

export {
  handleOf as ɵhandleOf,
  type ItemHandle as ɵItemHandle,
  type StateHandle as ɵStateHandle,
} from './adapter';
export {runTask as ɵrunTask} from './async/task';
export {contentKey as ɵcontentKey} from './values/content-key';
export {portsOf as ɵportsOf} from './async/abstract-async-group';
export {GroupNode as ɵGroupNode} from './engine/group-node';
export {
  type Probe as ɵProbe,
  type Scope as ɵScope,
  setProbe as ɵsetProbe,
  setUntrack as ɵsetUntrack,
} from './engine/host';
export {nameOf as ɵnameOf} from './engine/names';
export type {Node as ɵNode} from './engine/node';
export {afterFlush as ɵafterFlush, Task as ɵTask} from './engine/scheduler';
export {SourceNode as ɵSourceNode} from './engine/source-node';
export {StateNode as ɵStateNode} from './engine/state-node';
export {report as ɵreport} from './errors/report';
export {withOnInit as ɵwithOnInit} from './items/abstract-item';
export {readonlyView as ɵreadonlyView} from './items/abstract-state';
export type {
  BoundSource as ɵBoundSource,
  ConnectedState as ɵConnectedState,
} from './items/data-source';
export {nodeOf as ɵnodeOf} from './items/lifecycle';
export {equals as ɵequals} from './values/equals';
export {isPlainObject as ɵisPlainObject} from './values/plain-object';
