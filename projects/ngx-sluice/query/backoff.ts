import {type RetryConfig, throwError, timer} from 'rxjs';
import {MAX_DELAY} from './host';

const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 30_000;

/** What `HttpErrorResponse` and the `Response` of `fetch` have in common. */
interface HttpFailure {
  readonly status?: unknown;
  readonly headers?: {get?(name: string): unknown};
}

/**
 * A value for `retry`: up to `count` more attempts, by default 3, after growing waits. It respects
 * `Retry-After`, and does not repeat a request that the server has called wrong.
 *
 * @example
 * readonly one = query((id: number) => this.#api.get(id), {retry: backoff({count: 5})});
 */
export function backoff({count = 3}: {count?: number} = {}): RetryConfig {
  return {
    count,
    // For a loader that keeps emitting, only failures in a row count.
    resetOnSuccess: true,
    delay: (error: unknown, attempt) => {
      const response = responseOf(error);
      if (isClientError(response)) return throwError(() => error);
      const longest = Math.min(FIRST_WAIT_MS * 2 ** (attempt - 1), LONGEST_WAIT_MS);
      // Half of it is chance, so that the clients of a server that was down don't return together.
      const wait = (longest * (1 + Math.random())) / 2;
      return timer(Math.min(Math.max(wait, requestedWait(response)), MAX_DELAY));
    },
  };
}

/** Clients such as Axios and ky throw an error that holds the response. */
function responseOf(error: unknown): HttpFailure {
  const {response} = Object(error) as {response?: HttpFailure};
  return response?.status ? response : (Object(error) as HttpFailure);
}

/** A timeout (408) and a rate limit (429) pass by themselves. */
function isClientError({status}: HttpFailure): boolean {
  return (
    typeof status === 'number' && status >= 400 && status < 500 && ![408, 429].includes(status)
  );
}

/** `Retry-After` is a number of seconds or a date. */
function requestedWait({headers}: HttpFailure): number {
  const text = headers?.get?.('Retry-After');
  if (typeof text !== 'string') return 0;
  const seconds = Number(text);
  const wait = Number.isNaN(seconds) ? Date.parse(text) - Date.now() : seconds * 1000;
  return Number.isNaN(wait) ? 0 : wait;
}
