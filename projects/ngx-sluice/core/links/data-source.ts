import type {Observable} from 'rxjs';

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
  readonly report: (error: unknown) => void;
  /** The `Cookie` header of the request that the state's store is rendered for, if it is provided. */
  readonly requestCookies: () => string | undefined;
}

export interface BindableSource<T> extends DataSource<T> {
  /** Makes the view for one state. */
  ɵbind?(state: ConnectedState<T>): BoundSource<T>;
}
