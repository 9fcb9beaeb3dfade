// For the package's other entry points. None of this is public API.

// Adapters
export {
  handleOf as ɵhandleOf,
  type ItemHandle as ɵItemHandle,
  type StateHandle as ɵStateHandle,
  type StoreHandle as ɵStoreHandle,
} from './adapter';
export {
  currentOrigin as ɵcurrentOrigin,
  OUTSIDE as ɵOUTSIDE,
  withOrigin as ɵwithOrigin,
} from './host/origin';
export type {Scope as ɵScope} from './host/scope';
export {setUntrack as ɵsetUntrack} from './host/untrack';
export {withOnInit as ɵwithOnInit} from './items/abstract-item';
export {readonlyView as ɵreadonlyView} from './items/abstract-state';
export {computeOnDemand as ɵcomputeOnDemand} from './items/on-demand';
export {
  isStartingValue as ɵisStartingValue,
  markAsOutside as ɵmarkAsOutside,
} from './links/connection';
export {
  type BindableSource as ɵBindableSource,
  type BoundSource as ɵBoundSource,
  type ConnectedState as ɵConnectedState,
} from './links/data-source';
export {afterFlush as ɵafterFlush, isFlushing as ɵisFlushing} from './scheduling/scheduler';

// Devtools
export type {Probe as ɵProbe} from './host/probe';
export {
  type Inspected as ɵInspected,
  type InspectedGroup as ɵInspectedGroup,
  type InspectedState as ɵInspectedState,
  inspector as ɵinspector,
} from './inspection';

// Functions that know no node
export {runTask as ɵrunTask} from './async/task';
export {guard as ɵguard} from './errors/guard';
export {report as ɵreport} from './errors/report';
export {contentKey as ɵcontentKey} from './values/content-key';
export {equals as ɵequals} from './values/equals';
export {isPlainObject as ɵisPlainObject} from './values/plain-object';
export {validateNow as ɵvalidateNow} from './values/validate-now';
