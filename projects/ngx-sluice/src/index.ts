export {asyncSignalGroup, AsyncSignalGroup} from './async-signal-group';
export {completeWithContext as ɵcompleteWithContext} from './complete-with-context';
export {NgStore, STORE_CREATED as ɵSTORE_CREATED} from './ng-store';
export {
  type Departure as ɵDeparture,
  OPEN_DRAFTS as ɵOPEN_DRAFTS,
  type OpenDraft as ɵOpenDraft,
} from './open-drafts';
export {provideNgStore} from './provide-ng-store';
export {provideRequestCookies} from './request-cookies';
export {signalState, SignalState, type SignalStateType} from './signal-state';

// Listed by name, so that the core's private exports stay out.
export {
  AbstractAsyncGroup,
  AbstractEmitter,
  AbstractGroup,
  AbstractItem,
  AbstractState,
  type AsyncData,
  asyncGroup,
  AsyncGroup,
  changeDefaultComparison,
  type Comparison,
  completeWith,
  type DataSource,
  emitter,
  Emitter,
  type EmitterOrObservable,
  type EmitterOrObservableTuple,
  type EmitterOrSubject,
  getStoreIndex,
  group,
  Group,
  namedGroup,
  NamedGroup,
  operator,
  type ReadonlyState,
  resetStore,
  SluiceError,
  type SluiceErrorCode,
  type SpreadFn,
  startWithDefined,
  state,
  State,
  type StateGetter,
  type StateType,
  Store,
  type StoreHooks,
  type StoreIndex,
  type StoreItem,
  type TaskFn,
  type TaskOptions,
  transmit,
} from 'ngx-sluice/core';
