// For the package's other entry points. None of this is public API.

export type {GroupNode as ɵGroupNode} from './engine/group-node';
export {type Scope as ɵScope, setUntrack as ɵsetUntrack} from './engine/host';
export type {StateNode as ɵStateNode} from './engine/state-node';
export {report as ɵreport} from './errors/report';
export {withOnInit as ɵwithOnInit} from './items/abstract-item';
export {readonlyView as ɵreadonlyView} from './items/abstract-state';
export {BIND as ɵBIND, type BoundSource as ɵBoundSource} from './items/data-source';
export {nodeOf as ɵnodeOf} from './items/lifecycle';
export {equals as ɵequals} from './values/equals';
export {isPlainObject as ɵisPlainObject} from './values/plain-object';
