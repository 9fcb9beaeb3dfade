import {type DataSource, type ɵBoundSource, type ɵConnectedState} from 'ngx-sluice/core';
import {defer, type Observable} from 'rxjs';
import type {Caller} from './slot';

/** Values by key. A key that is missing or unreadable reads as `undefined`. */
export interface KeyValueSource<T = unknown> {
  /** The key's value. */
  get(key: string): T;
  /** Stores a value under the key. */
  set(key: string, value: T): void;
  /** Empties the key. */
  remove(key: string): void;
  /** The current value if there is one, and then each change. */
  observe(key: string): Observable<T>;
  /** Completes what `observe` returned. */
  destroy(): void;
}

interface Openable<T> extends KeyValueSource<T> {
  /** One key as a data source for one caller. */
  ɵopen?(key: string, caller: Caller): ɵBoundSource<T | undefined>;
}

/** One key of a `KeyValueSource`, as a data source for `connect`. */
export class KeyValueSourcePart<T = string | undefined> implements DataSource<T> {
  /** The current value if there is one, and then each change. */
  readonly $: Observable<T> = defer(() => this.#source.observe(this.#key));
  readonly #key: string;
  readonly #source: Openable<T>;

  constructor(key: string, source: KeyValueSource<T>) {
    this.#key = key;
    this.#source = source;
  }

  /** The key's value, which is `undefined` if it is missing or unreadable. */
  get(): T {
    return this.#source.get(this.#key);
  }

  /** Stores a value under the key. */
  set(value: T): void {
    this.#source.set(this.#key, value);
  }

  /** Empties the key. */
  remove(): void {
    this.#source.remove(this.#key);
  }

  /** For `connect` only. */
  get ɵisStorage(): boolean {
    return true;
  }

  /** For `connect` only. */
  ɵbind(state: ɵConnectedState<unknown>): ɵBoundSource<unknown> {
    const caller: Caller = {
      defaultValue: state.initial,
      takeError: error => state.report(error),
      cookieHeader: () => state.scope?.requestCookies(),
    };
    return this.#source.ɵopen?.(this.#key, caller) ?? this;
  }
}
