import {untracked} from '@angular/core';
import type {TaskFn} from 'ngx-sluice/core';
import {Cache} from './cache/cache';
import type {Edit} from './cache/layers';
import {fetchEntry} from './cache/fetch';
import {requireKey} from './errors';
import type {Query, QueryEdit, QueryOptions} from './types';

/** The public face of a cache. Only `get` is tracked, so the rest is safe in an effect. */
class CachedQuery<I, T> implements Query<I, T> {
  constructor(readonly cache: Cache<I, T>) {}

  get(input: I): T | undefined {
    return this.cache.find(requireKey(input), input)?.value();
  }

  fetch(input: I): Promise<T> {
    return untracked(() => fetchEntry(this.cache, input));
  }

  set(input: I, value: T): void {
    untracked(() => this.cache.obtain(requireKey(input), input).set(value));
  }

  invalidate(input: I): void {
    untracked(() => this.cache.find(requireKey(input), input)?.invalidate());
  }

  invalidateAll(where?: (input: I) => boolean): void {
    untracked(() => this.cache.invalidateAll(where));
  }

  edit(input: I, change: Edit<I, T>['change']): QueryEdit {
    const target = {key: requireKey(input), input};
    return {ɵapply: () => this.cache.applyEdit({change, target})};
  }

  editAll(change: Edit<I, T>['change'], where?: (input: I) => boolean): QueryEdit {
    return {ɵapply: () => this.cache.applyEdit({change, where})};
  }
}

export function cacheOf<I, T>(query: Query<I, T>): Cache<I, T> {
  return (query as CachedQuery<I, T>).cache;
}

/**
 * Creates a query, which remembers an answer for each input for as long as its injector lives.
 * `load` returns a promise or an Observable. Inputs match by content.
 *
 * @example
 * readonly one = query((id: number) => this.#api.get(id));
 */
export function query<I = void, T = unknown>(
  load: TaskFn<I, T>,
  options: NoInfer<QueryOptions<T>> = {},
): Query<I, T> {
  return new CachedQuery(new Cache(load, options));
}
