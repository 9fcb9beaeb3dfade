import {abortError, requireKey} from '../errors';
import type {Cache} from './cache';
import type {Observer} from './entry';

/** Observes an entry until it is not loading, and settles with what it holds then. */
export function fetchEntry<I, T>(cache: Cache<I, T>, input: I): Promise<T> {
  const entry = cache.obtain(requireKey(input), input);
  let leave!: () => void;

  const result = new Promise<T>((resolve, reject) => {
    const observer: Observer = {
      wants: () => true,
      changed: failure => {
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- as it was thrown
        if (failure) reject(failure.cause);
        else if (entry.loading) return;
        else if (entry.layers.answered) resolve(entry.layers.top as T);
        else reject(abortError());
      },
    };
    const listening = cache.host.cleared.subscribe(() => leave());
    leave = () => {
      // This does nothing if the promise has settled.
      reject(abortError());
      listening.unsubscribe();
      entry.unobserve(observer);
    };
    entry.observe(observer);
    entry.loadIfOwed();
    observer.changed();
  });
  // It leaves a microtask after the answer, or a loader that is about to complete would be aborted.
  // This also handles the rejection, so the caller may ignore the promise.
  result.then(leave, leave);
  return result;
}
