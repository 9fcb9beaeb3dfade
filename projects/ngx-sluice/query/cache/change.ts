/** What a change makes of an answer whose record no longer exists. */
export const GONE = /* @__PURE__ */ Symbol();
export type Gone = typeof GONE;

/** Gives the same value if it has nothing to change. */
export type Step<T> = (value: T) => T | Gone;

/** An input, with the text by which it matches. */
export interface Address<I> {
  readonly key: string;
  readonly input: I;
}

/** An update or an edit: of one entry, of those that pass `where`, or else of all. */
export interface Change<I, T> {
  readonly only?: Address<I>;
  readonly where?: (input: I) => boolean;
  readonly apply: (value: T, input: I) => T | Gone;
}

/** A step that throws is reported, and leaves the value as it was. */
export function guarded<T>(step: Step<T>, reporter: {report(error: unknown): void}): Step<T> {
  return value => {
    try {
      return step(value);
    } catch (error) {
      reporter.report(error);
      return value;
    }
  };
}
