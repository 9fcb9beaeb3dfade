import {Observable, type OperatorFunction, type Subscriber, type TeardownLogic} from 'rxjs';

/** Builds an RxJS operator from a function that connects a source to a subscriber. */
export function operator<T, R = T>(
  connect: (source: Observable<T>, subscriber: Subscriber<R>) => TeardownLogic,
): OperatorFunction<T, R> {
  return source => new Observable(subscriber => connect(source, subscriber));
}
