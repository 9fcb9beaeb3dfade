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
    const isDefined = (value: S | undefined): value is S =>
      nonNullish ? value !== undefined && value !== null : value !== undefined;

    const start$ = isObservable(start) ? start : of(start);
    subscriber.add(
      start$.subscribe({
        next: value => {
          if (!started && isDefined(value)) next(value);
        },
        error,
      }),
    );
    if (subscriber.closed) return undefined;
    return source.subscribe({next, error, complete: () => subscriber.complete()});
  });
}
