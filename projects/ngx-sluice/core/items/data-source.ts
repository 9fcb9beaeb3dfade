import type {Observable} from 'rxjs';

/** Somewhere a state's value also lives, such as a form or storage. `undefined` means empty. */
export interface DataSource<T> {
  readonly $: Observable<T>;
  get(): T;
  set(value: T): void;
  remove(): void;
}

/** A data source as one state sees it. */
export interface BoundSource<T> extends DataSource<T> {
  /** Replaces `set` for the value that an empty source is given on connecting. */
  seed?(value: T): void;
}

export interface BindableSource<T> extends DataSource<T> {
  /** Makes the view for one state, which reports errors as that state does. */
  ɵbind?(report: (error: unknown) => void): BoundSource<T>;
}
