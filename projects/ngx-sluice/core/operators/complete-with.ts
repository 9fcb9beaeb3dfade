import type {MonoTypeOperatorFunction, Observable} from 'rxjs';
import {operator} from './operator';

/** Completes when `trigger` completes. With `withError`, an error in the trigger does so too. */
export function completeWith<T>(
  trigger: Observable<unknown>,
  withError = false,
): MonoTypeOperatorFunction<T> {
  return operator((source, subscriber) => {
    const complete = (): void => subscriber.complete();
    // Without a handler, RxJS reports the trigger's error and the source goes on.
    subscriber.add(trigger.subscribe({complete, error: withError ? complete : undefined}));
    if (subscriber.closed) return undefined;
    return source.subscribe(subscriber);
  });
}
