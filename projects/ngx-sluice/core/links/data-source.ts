import type {Observable} from 'rxjs';
import type {Scope} from '../host/scope';

/** Somewhere a state's value also lives, such as a form or storage. `undefined` means empty. */
export interface DataSource<T> {
  /** Each change. It may start with the present value. */
  readonly $: Observable<T>;
  /** The present value. */
  get(): T;
  /** Replaces the value. */
  set(value: T): void;
  /** Empties the source. */
  remove(): void;
}

/** A data source as one state sees it. */
export interface BoundSource<T> extends DataSource<T> {
  /** Replaces `set` for the value that an empty source is given on connecting. */
  seed?(value: T): void;
}

/** What a data source may know of the state that it is being connected to. */
export interface ConnectedState<T> {
  readonly initial: T;
  /** Hands an error to the handler of the state's store. */
  report(error: unknown): void;
  /** That of the state's store, if it has one. */
  readonly scope: Scope | undefined;
}

export interface BindableSource<T> extends DataSource<T> {
  /** Whether its changes come from elsewhere, such as another tab, and are not this user's to undo. */
  readonly ɵisStorage?: boolean;
  /** Makes the view for one state. */
  ɵbind?(state: ConnectedState<T>): BoundSource<T>;
}
