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

/** Keys a data source's method for making a `BoundSource` that reports errors as its state does. */
export const BIND = /* @__PURE__ */ Symbol();

interface Bindable<T> extends DataSource<T> {
  [BIND]?(report: (error: unknown) => void): BoundSource<T>;
}

export function bindSource<T>(
  source: Bindable<T>,
  report: (error: unknown) => void,
): BoundSource<T> {
  return source[BIND]?.(report) ?? source;
}
