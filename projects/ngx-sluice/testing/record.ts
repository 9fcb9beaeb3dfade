import type {EmitterOrObservable} from 'ngx-sluice';

/** What a source has emitted since `record` was called. */
export interface Recording<T> {
  /** Grows with each value. A state's current value comes first. */
  readonly values: T[];
  /** Ends the recording. `values` keeps what it has. */
  readonly stop: () => void;
}

/** Collects the values of an emitter, a state or an Observable. */
export function record<T>(source: EmitterOrObservable<T>): Recording<T> {
  const values: T[] = [];
  const observable = '$' in source ? source.$ : source;
  const subscription = observable.subscribe(value => values.push(value));
  return {values, stop: () => subscription.unsubscribe()};
}
