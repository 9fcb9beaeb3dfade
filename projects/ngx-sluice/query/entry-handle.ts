import {untracked} from '@angular/core';
import {ɵafterFlush} from 'ngx-sluice/core';
import {Observable} from 'rxjs';
import type {Cache} from './cache/cache';
import {type Address, GONE} from './cache/change';
import type {Observer} from './cache/entry-types';
import {cacheOf} from './create-query';
import {abortError} from './errors';
import type {Query} from './types';

/** One entry of a query, for work that goes on after the group that showed it has gone. */
export class EntryHandle<T> {
  readonly #cache: Cache<unknown, T>;
  readonly #address: Address<unknown>;

  constructor(query: Query<unknown, T>, address: Address<unknown>) {
    this.#cache = cacheOf(query);
    this.#address = address;
  }

  /** The answer without pending edits. */
  read(): T | undefined {
    const value = untracked(() => this.#cache.find(this.#address))?.layers.confirmed;
    return value === GONE ? undefined : value;
  }

  /** Whether a load is running or owed, which storing an answer would call off. */
  awaitsLoad(): boolean {
    const entry = this.#cache.find(this.#address);
    return !!entry && (entry.isLoading || entry.phase === 'stale');
  }

  store(answer: T): void {
    this.#cache.set(this.#address, answer);
  }

  invalidate(): void {
    this.#cache.find(this.#address)?.invalidate();
  }

  /** Completes once the entry has a newer answer. Unlike `fetch`, it waits for edits in its way. */
  reload(): Observable<never> {
    return new Observable<never>(subscriber => {
      const entry = this.#cache.obtain(this.#address);
      const check = (): void => {
        if (entry.phase === 'failed') subscriber.error(entry.failure?.cause);
        if (entry.phase === 'removed' || this.#cache.destroyed) subscriber.error(abortError());
        if (entry.phase === 'resolved' || entry.phase === 'streaming') subscriber.complete();
      };
      // Later, so that the subscriber does not act in the middle of the entry's own change.
      const observer: Observer = {wants: () => true, changed: () => ɵafterFlush(check)};
      entry.observe(observer, false);
      entry.reload();
      return () => entry.unobserve(observer);
    });
  }
}
