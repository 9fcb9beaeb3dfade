import {
  defer,
  type Observable,
  type ObservableInput,
  retry,
  type RetryConfig,
  tap,
  timeout,
} from 'rxjs';

/** How an async group runs its task. */
export interface TaskOptions {
  /**
   * What a launch does while a request runs: replace it (`'switch'`, the default), run beside it
   * (`'merge'`), wait for it (`'concat'`), or nothing (`'exhaust'`).
   */
  concurrency?: 'switch' | 'merge' | 'concat' | 'exhaust';
  /** How often to try again after a failure. */
  retry?: number | RetryConfig;
  /** Fails an attempt that gives no value in this time. */
  timeoutMs?: number;
  /** With `false`, a launch with another input clears `value`. Use it on detail pages. */
  keepValue?: boolean;
}

/** A timer for longer than this, or for `Infinity`, would fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Starts a request. `abortSignal` fires if the attempt is cancelled, replaced or timed out. */
export type TaskFn<L, S> = (input: L, context: {abortSignal: AbortSignal}) => ObservableInput<S>;

/** One request: the task's attempts, each with its own abort signal and time limit. */
export function runTask<L>(
  task: TaskFn<L, unknown>,
  input: L,
  {retry: retries, timeoutMs = Infinity}: TaskOptions,
): Observable<unknown> {
  let request: Observable<unknown> = defer(() => {
    // Most tasks never read the signal, and a controller costs more than the rest of a request.
    let controller: AbortController | undefined;
    const getController = (): AbortController => {
      controller ??= new AbortController();
      return controller;
    };
    const context = {
      get abortSignal(): AbortSignal {
        return getController().signal;
      },
    };
    return defer(() => task(input, context)).pipe(
      tap({unsubscribe: () => getController().abort()}),
    );
  });
  if (timeoutMs <= LONGEST_TIMER_MS) request = request.pipe(timeout({first: timeoutMs}));
  return retries ? request.pipe(retry(retries as RetryConfig)) : request;
}
