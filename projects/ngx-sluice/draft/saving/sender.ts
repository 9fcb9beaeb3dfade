import {ɵguard} from 'ngx-sluice/core';
import {type ɵHost, ɵinjectDefaults, ɵWriteQueue} from 'ngx-sluice/query';
import {catchError, defaultIfEmpty, defer, EMPTY, noop, type Observable, tap} from 'rxjs';
import {isConflict, type Options} from '../options';
import type {Fields} from '../values/fields';

/** One request, and who hears how it ends. After `Queries.clear()`, nobody does. */
export interface Dispatch {
  readonly value: Fields;
  readonly base: Fields | undefined;
  readonly changes: Fields;
  /** The answer is here, and the optimistic edits have yet to end. */
  answering(): void;
  succeeded(answer: unknown): void;
  failed(error: unknown, isConflict: boolean): void;
}

interface Write {
  readonly dispatch: Dispatch;
  conflict?: {readonly error: unknown};
}

/** Sends a draft's requests as writes of the application. Create it in an injection context. */
export class Sender {
  readonly #defaults = ɵinjectDefaults();
  readonly #host: ɵHost;
  readonly #options: Options;
  readonly #queue: ɵWriteQueue<Write, unknown>;

  constructor(host: ɵHost, options: Options) {
    this.#host = host;
    this.#options = options;
    this.#queue = new ɵWriteQueue<Write, unknown>(
      host,
      (write, {abortSignal}) => this.#run(write, abortSignal),
      {
        // Each record's saver keeps its own turns.
        concurrency: 'merge',
        timeoutMs: options.timeoutMs,
        optimistic: ({dispatch: {value, base}}) => options.optimistic?.(value, {base}) ?? [],
      },
      {
        changed: noop,
        succeeded: ({dispatch}, answer) => dispatch.succeeded(answer),
        failed: ({dispatch}, error) => dispatch.failed(error, false),
      },
    );
  }

  send(dispatch: Dispatch): void {
    const write: Write = {dispatch};
    const reject = (): void => {
      if (write.conflict) dispatch.failed(write.conflict.error, true);
    };
    this.#queue.add(write, {resolve: noop, reject});
  }

  /** Tells the application's `onError` of a conflict error that no repeat has mended. */
  announce(error: unknown): void {
    ɵguard(() => this.#defaults.onError?.(error), this.#host);
  }

  #run(write: Write, abortSignal: AbortSignal): Observable<unknown> {
    const {value, base, changes} = write.dispatch;
    return defer(() => this.#options.save(value, {base, changes, abortSignal})).pipe(
      defaultIfEmpty(undefined),
      tap(() => write.dispatch.answering()),
      // A conflict error ends the write without a result, since it need not be a failure.
      catchError((error: unknown) => {
        if (!isConflict(this.#options, error)) throw error;
        write.conflict = {error};
        return EMPTY;
      }),
    );
  }
}
