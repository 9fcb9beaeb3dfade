import {SluiceError, ɵcontentKey} from 'ngx-sluice/core';

declare const ngDevMode: unknown;

/** What went wrong, as it was thrown and as the `Error` that a `Resource` must show. */
export interface Failure {
  readonly cause: unknown;
  readonly error: Error;
}

/** Whatever has a name and a message passes for an error, as `HttpErrorResponse` must. */
export function toFailure(cause: unknown): Failure {
  const {name, message} = Object(cause) as Partial<Error>;
  if (name !== undefined && message !== undefined) return {cause, error: cause as Error};
  return {cause, error: new Error(typeof cause === 'string' ? cause : message, {cause})};
}

/** The rejection of a promise that will get no result. */
export function abortError(): Error {
  return new DOMException(
    typeof ngDevMode === 'undefined' || ngDevMode ? 'The request gave no result.' : '',
    'AbortError',
  );
}

/** The failure of a load that would only cause the next `clear()`. */
export function clearLoopError(): SluiceError {
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    const message =
      "A query's loads keep ending in Queries.clear(), which starts them again, so it was stopped. " +
      'If a 401 causes that, let its group wait for a user, as in {enabled: auth.isSignedIn}.';
    console.warn(message);
    return new SluiceError('cleared-repeatedly', message);
  }
  return new SluiceError('cleared-repeatedly');
}

export function isClearLoopError(error: unknown): boolean {
  return error instanceof SluiceError && error.code === 'cleared-repeatedly';
}

/** The text by which inputs match. Throws for an input that has none. */
export function requireKey(input: unknown): string {
  const key = ɵcontentKey(input, {skipsUndefined: true});
  if (key !== undefined) return key;
  throw new SluiceError(
    'unkeyable-input',
    typeof ngDevMode === 'undefined' || ngDevMode
      ? "A query's input, or a write's key, is cyclic, huge or holds a symbol, so it cannot be matched by content. Pass plain data, such as an id."
      : undefined,
  );
}
