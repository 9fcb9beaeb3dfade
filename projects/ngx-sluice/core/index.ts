export {AbstractAsyncGroup} from './async/abstract-async-group';
export {asyncGroup, AsyncGroup} from './async/async-group';
export type {AsyncData} from './async/results';
export type {TaskFn, TaskOptions} from './async/task';
export {transmit} from './async/transmit';
export {SluiceError, type SluiceErrorCode} from './errors/sluice-error';
export {AbstractGroup} from './groups/abstract-group';
export {group, Group} from './groups/group';
export {namedGroup, NamedGroup} from './groups/named-group';
export {resetStore} from './reset/reset-store';
export {Store} from './groups/store';
export type {StoreHooks} from './nodes/store-node';
export {AbstractEmitter} from './items/abstract-emitter';
export {AbstractItem, getStoreIndex, type StoreIndex, type StoreItem} from './items/abstract-item';
export {AbstractState, type ReadonlyState, type StateGetter} from './items/abstract-state';
export {changeDefaultComparison, type Comparison} from './items/comparison';
export type {DataSource} from './links/data-source';
export {emitter, Emitter} from './items/emitter';
export type {
  EmitterOrObservable,
  EmitterOrObservableTuple,
  EmitterOrSubject,
  SpreadFn,
} from './items/link-types';
export {state, State, type StateType} from './items/state';
export {completeWith} from './operators/complete-with';
export {operator} from './operators/operator';
export {startWithDefined} from './operators/start-with-defined';
export * from './private-exports';

// The three-way merge, for drafts and undo. None of this is public API.
export {type Clash as ɵClash, merge as ɵmerge, type Place as ɵPlace} from './values/merge';
export {fieldOf as ɵfieldOf, graft as ɵgraft, rebuild as ɵrebuild} from './values/merge-graft';
export {
  createKeyOf as ɵcreateKeyOf,
  type KeyOf as ɵKeyOf,
  pairRows as ɵpairRows,
  RowPairs as ɵRowPairs,
} from './values/merge-rows';
export type {MergeTarget as ɵMergeTarget, ValueChange as ɵValueChange} from './values/merge-target';
