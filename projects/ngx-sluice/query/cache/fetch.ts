import {abortError} from '../errors';
import type {Cache} from './cache';
import {type Address, GONE} from './change';
import type {Observer} from './entry-types';

/** Observes an entry until it is not loading, and settles with what it holds then. */
export function fetchEntry<I, T>(cache: Cache<I, T>, address: Address<I>): Promise<T> {
  const entry = cache.obtain(address);
  let leave!: () => void;
  let hasSeenOutdated = false;

  const result = new Promise<T>((resolve, reject) => {
    const observer: Observer = {
      wants: () => true,
      changed: end => {
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- as it was thrown
        if (end?.failure) return reject(end.failure.cause);
        // The load that follows an outdated answer may have to wait for a write.
        if (end && entry.phase !== 'streaming') hasSeenOutdated = true;
        if (entry.isLoading || (hasSeenOutdated && entry.phase === 'stale')) return;
        const {answered, top} = entry.layers;
        if (answered && top !== GONE) resolve(top);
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
    entry.observe(observer, entry.needsLoad);
    entry.loadIfOwed();
    observer.changed();
  });
  // It leaves a microtask after the answer, or a loader that is about to complete would be aborted.
  // This also handles the rejection, so the caller may ignore the promise.
  result.then(leave, leave);
  return result;
}
