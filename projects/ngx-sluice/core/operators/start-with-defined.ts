import {isObservable, type Observable, of, type OperatorFunction} from 'rxjs';
import {operator} from './operator';

/**
 * Starts with what `getter` returns, unless that is `undefined`, or with `nonNullish` also `null`.
 * If it returns an Observable, that one's value is emitted only while nothing else has been.
 */
export function startWithDefined<T, S = T>(
  getter: () => S | Observable<S | undefined> | undefined,
  nonNullish = false,
): OperatorFunction<T, T | S> {
  return operator((source, subscriber) => {
    const start = getter();
    let started = false;
    const next = (value: T | S): void => {
      started = true;
      subscriber.next(value);
    };
    const error = (failure: unknown): void => subscriber.error(failure);

    subscriber.add(
      (isObservable(start) ? start : of(start)).subscribe({
        next: value => {
          if (!started && value !== undefined && !(nonNullish && value === null)) next(value);
        },
        error,
      }),
    );
    return subscriber.closed
      ? undefined
      : source.subscribe({next, error, complete: () => subscriber.complete()});
  });
}
