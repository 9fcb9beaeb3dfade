import {type TaskFn, type TaskOptions, ɵrunTask} from 'ngx-sluice/core';
import {type Observable, tap, throwError, throwIfEmpty} from 'rxjs';
import {clearLoopError, isClearLoopError} from '../errors';
import type {Host} from '../host';
import type {Address} from './change';
import type {Entry} from './entry';

/** A `clear()` this soon after a failure may be because of it. */
const REACTION_MS = 1000;

let lastId = 0;

/** Runs a query's task, unless that would go on with a loop of `clear()`. */
export class Loader<I, T> {
  /** Tells its entries from those of other queries. */
  readonly #prefix = `${++lastId}:`;

  constructor(
    private readonly host: Host,
    private readonly task: TaskFn<I, T>,
    private readonly options: TaskOptions,
  ) {}

  load({key, input}: Address<I>, onAttempt: () => void): Observable<T> {
    const {task} = this;
    const {clearLoop} = this.host;
    const entryId = this.#prefix + key;
    if (clearLoop.takeBar(entryId)) return throwError(clearLoopError);
    const attempt: TaskFn<I, T> = (...args) => {
      onAttempt();
      return task(...args);
    };
    return (ɵrunTask(attempt, input, this.options) as Observable<T>).pipe(
      throwIfEmpty(),
      tap(() => clearLoop.noteAnswer(entryId)),
    );
  }

  /** Notes an entry that is about to be cleared, if its load may be the cause. */
  noteClear({key, phase, failure, settledAt, observers}: Entry<I, T>): void {
    const {clearLoop, clock} = this.host;
    const hasJustFailed =
      failure && !isClearLoopError(failure.cause) && clock.now() < settledAt + REACTION_MS;
    const isSuspect = phase === 'loading' || phase === 'overtaken' || hasJustFailed;
    if (isSuspect && observers.size) clearLoop.noteInterruption(this.#prefix + key);
  }
}
