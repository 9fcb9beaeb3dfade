import {type TaskFn, ɵafterFlush, ɵrunTask} from 'ngx-sluice/core';
import {concat, type Observable, Subject, takeUntil} from 'rxjs';
import {abortError, requireKey} from './errors';
import type {Host} from './host';
import type {MutationOptions} from './types';

/** What a queue tells its group. */
export interface WriteListener<I, R> {
  changed(pending: I[]): void;
  succeeded(input: I, result: R): void;
  failed(input: I, error: unknown): void;
}

/** Adds a write, which settles the promise of its `run` through `resolve` and `reject`. */
export type AddWrite<I, R> = (
  input: I,
  resolve: (result: R) => void,
  reject: (error: unknown) => void,
) => void;

/** Completes when a write has ended, and the next one of its key may start. */
type Turn = Subject<never>;

/** Runs a mutation's writes in turn. It knows nothing of its group's lifetime, and so outlives it. */
export function createWriteQueue<I, R>(
  host: Host,
  task: TaskFn<I, R>,
  {concurrency, keyOf, optimistic, onSuccess, timeoutMs}: MutationOptions<I, R>,
  listener: WriteListener<I, R>,
): AddWrite<I, R> {
  /** The writes that are running or queued, oldest first. Each is known by its `Turn`. */
  const pending = new Map<Turn, I>();
  /** The newest pending write of each key, which the next one waits for. */
  const newest = new Map<unknown, Turn>();

  return (input, resolve, reject) => {
    const abort = (): void => reject(abortError());
    const fail = (error: unknown): void => {
      reject(error);
      listener.failed(input, error);
    };

    let key: unknown;
    try {
      key = concurrency === 'merge' ? {} : requireKey(keyOf?.(input));
    } catch (error) {
      return fail(error);
    }
    const previous = newest.get(key);
    if (previous && concurrency === 'exhaust') return abort();

    const write: Turn = new Subject();
    const releaseStability = host.pendingTasks.add();
    newest.set(key, write);
    pending.set(write, input);
    listener.changed([...pending.values()]);

    /** Newest first, so that no edit is replayed without the one below it. */
    const editEnds: ((succeeded: boolean) => void)[] = [];
    host.guard(() => {
      for (const edit of [optimistic?.(input) ?? []].flat()) editEnds.unshift(edit.ɵapply());
    });

    const end = (succeeded: boolean, tell: () => void): void => {
      if (!pending.delete(write)) return;
      if (newest.get(key) === write) newest.delete(key);
      for (const endEdit of editEnds) endEdit(succeeded);
      listener.changed([...pending.values()]);
      tell();
      // In a microtask, or a long queue of tasks that answer at once would overflow the stack.
      ɵafterFlush(() => write.complete());
      releaseStability();
    };

    // The first value is the result, and the task is left to finish. Only a change of user stops it,
    // since it may be waiting, as for an undo, and have more to send.
    concat(previous ?? [], ɵrunTask(task, input, {timeoutMs}) as Observable<R>)
      .pipe(takeUntil(host.cleared))
      .subscribe({
        next: result =>
          end(true, () => {
            host.guard(() => onSuccess?.(result, input));
            resolve(result);
            listener.succeeded(input, result);
          }),
        error: (error: unknown) =>
          pending.has(write) ? end(false, () => fail(error)) : host.report(error),
        complete: () => end(false, abort),
      });
  };
}
