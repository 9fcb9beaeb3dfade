import type {Observable} from 'rxjs';

/** A source: an emitter, a state, a read-only view of one, or an Observable. */
export type EmitterOrObservable<T> = {readonly $: Observable<T>} | Observable<T>;

/** A `void` item takes any source. */
export type AnySourceIfVoid<T> =
  ([T] extends [void] ? EmitterOrObservable<unknown> : never) | AnySourceIfConstrainedToVoid<T>;

/**
 * The same for a type parameter that extends `void`. The compiler judges a condition by a constraint
 * only in a key, and only if it distributes. The other condition keeps out `string | undefined`.
 */
type AnySourceIfConstrainedToVoid<T> = {
  yes: EmitterOrObservable<unknown>;
  no: never;
}[(T extends void ? 'yes' : 'no') & ([T] extends [void] ? 'yes' : 'no')];

/** Nothing has this type. Its name is the advice that the compiler gives about a plain signal. */
export interface WrapSignalsIn_toObservable {
  readonly ɵnothing: never;
}

/** One source for each value in `Values`. */
export type EmitterOrObservableTuple<Values extends readonly unknown[]> = {
  [K in keyof Values]: EmitterOrObservable<Values[K]>;
};

/** What can be given a `T`, and emits `Emitted`. */
export type Writable<T, Emitted = unknown> =
  | {readonly $: Observable<Emitted>; emit: (value: T) => unknown}
  | {readonly $: Observable<Emitted>; set: (value: T) => unknown; reset(): unknown}
  | (Observable<Emitted> & {next: (value: T) => void});

/** An emitter, a state or a Subject that can take a `T`. It can also be used as a source. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- one that takes more than a `T` fits too
export type EmitterOrSubject<T> = Writable<T, any>;

/** A reducer. A state is callable too, which `$` rules out. */
export type SpreadFn<Values extends readonly unknown[], Result> = ((
  ...values: Values
) => Result) & {readonly $?: never};

/** A target for a `T`, or a `void` one, which takes anything. */
export type Target<T> =
  Writable<T> | AbstractTarget<T> | (Writable<void> & EmitterOrObservable<void>);

/** Something that is only known to be an `AbstractEmitter<T>`, and so shows no way to write to it. */
export interface AbstractTarget<T> {
  readonly $: Observable<unknown>;
  /** Its operators show which values it takes. */
  manage: (operator: (source: Observable<unknown>) => Observable<T>) => unknown;
  emit?: never;
  set?: never;
}

/** The arguments of `select`, `zip` and `wait`. */
export type JoinArguments<Values extends readonly unknown[], Result> = [
  ...sources: EmitterOrObservableTuple<Values>,
  reducer: NoInfer<SpreadFn<Values, Result>>,
];
