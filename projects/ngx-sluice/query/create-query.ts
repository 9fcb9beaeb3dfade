import {untracked} from '@angular/core';
import type {TaskFn} from 'ngx-sluice/core';
import {Cache} from './cache/cache';
import {fetchEntry} from './cache/fetch';
import {requireKey} from './errors';
import type {Query, QueryOptions} from './types';

type CachedQuery<I, T> = Query<I, T> & {readonly ɵcache: Cache<I, T>};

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
  const cache = new Cache(load, options);
  // Only `get` is tracked, so the rest is safe in an effect.
  const created: CachedQuery<I, T> = {
    ɵcache: cache,
    get: input => cache.find(requireKey(input), input)?.value(),
    fetch: input => untracked(() => fetchEntry(cache, input)),
    set: (input, value) => untracked(() => cache.obtain(requireKey(input), input).set(value)),
    invalidate: input => untracked(() => cache.find(requireKey(input), input)?.invalidate()),
    invalidateAll: where => untracked(() => cache.invalidateAll(where)),
    edit: (input, change) => {
      const key = requireKey(input);
      return {ɵapply: () => cache.applyEdit({change, matches: entry => entry.key === key})};
    },
    editAll: (change, where) => ({
      ɵapply: () => cache.applyEdit({change, matches: entry => !where || where(entry.input)}),
    }),
  };
  return created;
}

export function cacheOf<I, T>(query: Query<I, T>): Cache<I, T> {
  return (query as CachedQuery<I, T>).ɵcache;
}
