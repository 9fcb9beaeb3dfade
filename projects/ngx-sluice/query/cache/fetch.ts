import {abortError, requireKey} from '../errors';
import type {Cache} from './cache';
import type {Observer} from './entry';

/** Observes an entry until it is not loading, and settles with what it holds then. */
export function fetchEntry<I, T>(cache: Cache<I, T>, input: I): Promise<T> {
  const entry = cache.obtain(requireKey(input), input);
  let waiting = true;
  let resolve: (value: T) => void;
  let reject: (error: unknown) => void;
  const result = new Promise<T>((...settlers) => ([resolve, reject] = settlers));

  const observer: Observer = {
    wants: () => waiting,
    changed: failure => {
      if (entry.loading && !failure) return;
      waiting = false;
      if (failure) reject(failure.cause);
      else if (entry.layers.answered) resolve(entry.layers.top as T);
      else reject(abortError());
    },
  };
  const listening = cache.host.listen({
    clear: () => {
      waiting = false;
      reject(abortError());
    },
  });
  // It leaves a microtask after the answer, or a loader that is about to complete would be aborted.
  // This also handles the rejection, so the caller may ignore the promise.
  const leave = (): void => {
    listening.unsubscribe();
    entry.unobserve(observer);
  };
  result.then(leave, leave);

  entry.observe(observer);
  entry.loadIfOwed();
  observer.changed();
  return result;
}
