import {computed, signal} from '@angular/core';
import {requireKey} from '../errors';

/** A write that has failed. */
export interface WriteFailure<I> {
  readonly input: I;
  readonly error: unknown;
}

/** The last failure of each key of a mutation. Call its methods untracked. */
export class Failures<I> {
  readonly #byKey = signal<ReadonlyMap<string | undefined, WriteFailure<I>>>(new Map());
  /** Oldest first. */
  readonly list = computed((): readonly WriteFailure<I>[] => [...this.#byKey().values()]);

  constructor(private readonly keyOf: ((input: I) => unknown) | undefined) {}

  add(failure: WriteFailure<I>): void {
    const key = this.#keyFor(failure.input);
    this.#byKey.set(this.#without(key).set(key, failure));
  }

  /** Returns the failure that the input's key had. */
  delete(input: I): WriteFailure<I> | undefined {
    if (!this.#byKey().size) return undefined;
    const key = this.#keyFor(input);
    const failure = this.#byKey().get(key);
    if (failure) this.#byKey.set(this.#without(key));
    return failure;
  }

  clear(): void {
    if (this.#byKey().size) this.#byKey.set(new Map());
  }

  #without(key: string | undefined): Map<string | undefined, WriteFailure<I>> {
    const rest = new Map(this.#byKey());
    rest.delete(key);
    return rest;
  }

  #keyFor(input: I): string | undefined {
    try {
      return requireKey(this.keyOf?.(input));
    } catch {
      // That may be the very failure. All such writes share a place.
      return undefined;
    }
  }
}
