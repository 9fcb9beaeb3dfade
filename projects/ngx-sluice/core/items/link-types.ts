import type {Observable} from 'rxjs';

/** A source: an emitter, a state, a read-only view of one, or an Observable. */
export type EmitterOrObservable<T> = {readonly $: Observable<T>} | Observable<T>;

/** One source for each value in `Values`. */
export type EmitterOrObservableTuple<Values extends readonly unknown[]> = {
  [K in keyof Values]: EmitterOrObservable<Values[K]>;
};

/** A target that can take a `T`: an emitter, a state or a Subject. */
export type EmitterOrSubject<T> =
  | {readonly $: Observable<unknown>; emit: (value: T) => unknown}
  | {readonly $: Observable<unknown>; set: (value: T) => unknown; reset(): unknown}
  | (Observable<unknown> & {next: (value: T) => void});

/** A reducer. A state is callable too, which `$` rules out. */
export type SpreadFn<Values extends readonly unknown[], Result> = ((
  ...values: Values
) => Result) & {readonly $?: never};

/** A target for a `T`, or a `void` one, which takes anything. */
export type Target<T> = EmitterOrSubject<T> | (EmitterOrSubject<void> & EmitterOrObservable<void>);

/** The arguments of `select`, `zip` and `wait`. */
export type JoinArguments<Values extends readonly unknown[], Result> = [
  ...sources: EmitterOrObservableTuple<Values>,
  reducer: NoInfer<SpreadFn<Values, Result>>,
];
