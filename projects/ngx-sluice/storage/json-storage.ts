import {type ɵBoundSource, ɵreport} from 'ngx-sluice/core';
import {defer, EMPTY, merge, type Observable, of, ReplaySubject, takeUntil} from 'rxjs';
import {type KeyValueSource} from './key-value-source';
import type {Medium} from './medium';
import type {StoragePartOptions} from './options';
import {type Caller, Slot} from './slot';

const sharedInstances = /* @__PURE__ */ new Map<unknown, unknown>();

/** The one instance of a class that its factory hands out, until that is destroyed. */
export function shared<S>(type: new () => S): S {
  if (!sharedInstances.has(type)) sharedInstances.set(type, new type());
  return sharedInstances.get(type) as S;
}

/** What the built-in sources share: values as JSON text in a medium. */
export class JsonStorage<T> implements KeyValueSource<T> {
  readonly #medium: Medium;
  readonly #options: StoragePartOptions<T> | undefined;
  readonly #destroyed = new ReplaySubject<void>(1);

  /** @param options Those of the part that this instance serves, which reports all its errors. */
  constructor(medium: Medium, options?: StoragePartOptions<T>) {
    this.#medium = medium;
    this.#options = options;
  }

  /** A key that is missing or unreadable reads as `undefined`. */
  get(key: string): T {
    return this.#open(key, ignore).get() as T;
  }

  /** Throws a `SluiceError` if the value cannot be stored, and then the old one is intact. */
  set(key: string, value: T): void {
    this.#open(key, rethrow).set(value);
  }

  /** Throws a `SluiceError` if the key cannot be emptied. */
  remove(key: string): void {
    this.#open(key, rethrow).remove();
  }

  /** The current value if there is one, and then each change. */
  observe(key: string): Observable<T> {
    const slot = this.#open(key, ignore);
    const current = defer(() => {
      const value = slot.get();
      return value === undefined ? EMPTY : of(value);
    });
    // Changes first, so that a subscriber who answers the current value with a write hears of it.
    return merge(slot.$ as Observable<T>, current).pipe(takeUntil(this.#destroyed));
  }

  /** Completes what `observe` returned. A shared instance is replaced by a fresh one. */
  destroy(): void {
    if (sharedInstances.get(this.constructor) === this) sharedInstances.delete(this.constructor);
    this.#destroyed.next();
  }

  /** For `connect` only. */
  ɵopen(key: string, caller: Caller): ɵBoundSource<T | undefined> {
    return new Slot(this.#medium, key, caller, this.#options);
  }

  #open(key: string, report: Caller['takeError']): ɵBoundSource<T | undefined> {
    return this.ɵopen(key, {takeError: this.#options ? ɵreport : report});
  }
}

function ignore(): void {
  // A whole store also holds other people's keys, which need not be JSON.
}

export function rethrow(error: unknown): never {
  throw error;
}
