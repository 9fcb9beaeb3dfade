import {untracked} from '@angular/core';
import type {TaskFn} from 'ngx-sluice/core';
import {Cache} from './cache/cache';
import type {Address} from './cache/change';
import {fetchEntry} from './cache/fetch';
import {requireKey} from './errors';
import {injectHost} from './host';
import {createEdit} from './query-edit';
import type {Query, QueryEdit, QueryOptions} from './types';
import {withoutDoubles} from './values/doubles';
import {share} from './values/share';

type CachedQuery<I, T> = Query<I, T> & {readonly ɵcache: Cache<I, T>};
type Apply<I, T> = (value: T, input: I) => T;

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
  const cache = new Cache(injectHost(query), load, options);
  const {keyOf} = cache;

  /** A user's change may double a row, and may copy what it does not change. */
  const tidy =
    (change: Apply<I, T>): Apply<I, T> =>
    (value, input) =>
      share(value, withoutDoubles(value, change(value, input), keyOf), keyOf);

  // Only `get` is tracked, so the rest is safe in an effect.
  const created: CachedQuery<I, T> = {
    ɵcache: cache,
    get: input => cache.find(addressOf(input))?.value(),
    fetch: input => untracked(() => fetchEntry(cache, addressOf(input))),
    set: (input, value) => untracked(() => cache.set(addressOf(input), value)),
    update: (input, change) =>
      untracked(() => cache.update({only: addressOf(input), apply: tidy(change)})),
    updateAll: (change, where) => untracked(() => cache.update({where, apply: tidy(change)})),
    remove: input => untracked(() => cache.find(addressOf(input))?.remove()),
    invalidate: input => untracked(() => cache.find(addressOf(input))?.reload()),
    invalidateAll: where => untracked(() => cache.invalidateAll(where)),
    edit: (input, change): QueryEdit => {
      const only = addressOf(input);
      return createEdit('edit', () => cache.applyEdit({only, apply: tidy(change)}));
    },
    editAll: (change, where) =>
      createEdit('editAll', () => cache.applyEdit({where, apply: tidy(change)})),
  };
  return created;
}

export function cacheOf<I, T>(query: Query<I, T>): Cache<I, T> {
  return (query as CachedQuery<I, T>).ɵcache;
}

function addressOf<I>(input: I): Address<I> {
  return {key: requireKey(input), input};
}
