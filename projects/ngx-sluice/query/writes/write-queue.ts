import {type TaskFn, ɵafterFlush, ɵguard, ɵrunTask} from 'ngx-sluice/core';
import {concat, type Observable, Subject, takeUntil} from 'rxjs';
import {injectDefaults} from '../defaults';
import {abortError, requireKey} from '../errors';
import type {Host} from '../host';
import type {EditOutcome, MutationOptions} from '../types';

/** What a queue tells its group. */
export interface WriteListener<I, R> {
  changed(pending: I[]): void;
  succeeded(input: I, result: R): void;
  failed(input: I, error: unknown): void;
}

/** Whoever waits for a write's result. */
export interface Caller<R> {
  resolve(result: R): void;
  reject(error: unknown): void;
}

/** A write that is running or queued. */
interface Write<I, R> {
  readonly input: I;
  readonly caller: Caller<R> | undefined;
  /** The writes of one lane wait for each other. */
  readonly lane: unknown;
  /** Completes when the next write of its lane may start. */
  readonly turn: Subject<never>;
  /** Newest first, so that no edit is applied again without the one below it. */
  readonly editEnds: ((outcome: EditOutcome) => void)[];
  readonly endActivity: () => void;
}

/**
 * Runs a mutation's writes in turn. It knows nothing of its group's lifetime, and so outlives it.
 * Create it in an injection context.
 */
export class WriteQueue<I, R> {
  readonly #defaults = injectDefaults();
  /** Oldest first. */
  readonly #pending = new Set<Write<I, R>>();
  /** The newest pending write of each lane, which the next one waits for. */
  readonly #newest = new Map<unknown, Write<I, R>>();

  constructor(
    private readonly host: Host,
    private readonly task: TaskFn<I, R>,
    private readonly options: MutationOptions<I, R>,
    private readonly listener: WriteListener<I, R>,
  ) {}

  add(input: I, caller?: Caller<R>): void {
    const {concurrency, keyOf} = this.options;
    let lane: unknown;
    try {
      lane = concurrency === 'merge' ? {} : requireKey(keyOf?.(input));
    } catch (error) {
      return this.#fail(input, caller, error);
    }
    const previous = this.#newest.get(lane);
    if (previous && concurrency === 'exhaust') return caller?.reject(abortError());

    const endActivity = this.host.writes.begin();
    const write = {input, caller, lane, turn: new Subject<never>(), editEnds: [], endActivity};
    this.#newest.set(lane, write);
    this.#pending.add(write);
    this.#announce();
    ɵguard(() => this.#showEdits(write), this.host);
    this.#run(write, previous);
  }

  #showEdits({input, editEnds}: Write<I, R>): void {
    const edits = [this.options.optimistic?.(input) ?? []].flat();
    for (const edit of edits) editEnds.unshift(edit.ɵapply());
  }

  #run(write: Write<I, R>, previous: Write<I, R> | undefined): void {
    const {input, caller} = write;
    const {timeoutMs, reloadEdited = true} = this.options;
    // The first value is the result, and the task is left to finish. Only a change of user stops it,
    // since it may be waiting, as for an undo, and have more to send.
    concat(previous?.turn ?? [], ɵrunTask(this.task, input, {timeoutMs}) as Observable<R>)
      .pipe(takeUntil(this.host.cleared))
      .subscribe({
        next: result =>
          this.#end(write, reloadEdited ? 'kept' : 'kept-fresh', () =>
            this.#succeed(write, result),
          ),
        error: (error: unknown) => {
          if (!this.#pending.has(write)) return this.host.report(error);
          this.#end(write, 'withdrawn', () => this.#fail(input, caller, error));
        },
        complete: () => this.#end(write, 'withdrawn', () => caller?.reject(abortError())),
      });
  }

  #end(write: Write<I, R>, outcome: EditOutcome, tell: () => void): void {
    if (!this.#pending.delete(write)) return;
    if (this.#newest.get(write.lane) === write) this.#newest.delete(write.lane);
    for (const endEdit of write.editEnds) endEdit(outcome);
    this.#announce();
    tell();
    // In a microtask, or a long queue of tasks that answer at once would overflow the stack.
    ɵafterFlush(() => write.turn.complete());
    write.endActivity();
  }

  #succeed({input, caller}: Write<I, R>, result: R): void {
    ɵguard(() => this.options.onSuccess?.(result, input), this.host);
    caller?.resolve(result);
    this.listener.succeeded(input, result);
  }

  #fail(input: I, caller: Caller<R> | undefined, error: unknown): void {
    caller?.reject(error);
    this.listener.failed(input, error);
    // Last, since these may try again or change the user, either of which ends the failure.
    ɵguard(() => this.options.onError?.(error, input), this.host);
    ɵguard(() => this.#defaults.onError?.(error), this.host);
  }

  #announce(): void {
    this.listener.changed(Array.from(this.#pending, ({input}) => input));
  }
}
