import {type TaskFn, ɵrunTask} from 'ngx-sluice/core';
import {Subscription} from 'rxjs';
import {abortError, requireKey} from './errors';
import type {Host} from './host';
import type {MutationOptions} from './types';

/** The two ends of the promise that `run` returned. */
export interface Caller<R> {
  resolve(result: R): void;
  reject(error: unknown): void;
}

/** What a queue tells its group. */
export interface WriteListener<I, R> {
  pendingChanged(inputs: I[]): void;
  succeeded(input: I, result: R): void;
  failed(input: I, error: unknown): void;
}

interface Write<I, R> {
  readonly input: I;
  readonly caller: Caller<R> | undefined;
  /** The key of the lane that it waits in. Under `merge` it is the only write there. */
  readonly laneKey: unknown;
  /** These end its edits, newest first, so that none is replayed without the one below it. */
  readonly editEnds: ((succeeded: boolean) => void)[];
  /** What it holds until it ends: the application's stability, and its place among the listeners. */
  readonly held: Subscription;
  request?: Subscription;
}

/** Runs a mutation's writes in turn. It knows nothing of its group's lifetime, and so outlives it. */
export class WriteQueue<I, R> {
  readonly #host: Host;
  readonly #task: TaskFn<I, R>;
  readonly #options: MutationOptions<I, R>;
  readonly #listener: WriteListener<I, R>;
  /** The writes that are running or queued, oldest first, with their inputs. */
  readonly #pending = new Map<Write<I, R>, I>();
  /** The same by key. Only the first write of a lane runs. */
  readonly #lanes = new Map<unknown, Write<I, R>[]>();

  constructor(
    host: Host,
    task: TaskFn<I, R>,
    options: MutationOptions<I, R>,
    listener: WriteListener<I, R>,
  ) {
    this.#host = host;
    this.#task = task;
    this.#options = options;
    this.#listener = listener;
  }

  add(input: I, caller?: Caller<R>): void {
    const {concurrency, keyOf, optimistic} = this.#options;
    let laneKey: unknown;
    try {
      laneKey = concurrency === 'merge' ? {} : requireKey(keyOf?.(input));
    } catch (error) {
      return this.#fail(input, caller, error);
    }
    const lane = this.#lanes.get(laneKey) ?? [];
    if (concurrency === 'exhaust' && lane.length) return caller?.reject(abortError());

    const held = this.#host.listen({clear: () => this.#cancel(write)});
    const write: Write<I, R> = {input, caller, laneKey, editEnds: [], held};
    held.add(this.#host.pendingTasks.add());
    lane.push(write);
    this.#lanes.set(laneKey, lane);
    this.#pending.set(write, input);
    this.#listener.pendingChanged([...this.#pending.values()]);
    this.#host.guard(() => {
      for (const edit of [optimistic?.(input) ?? []].flat()) write.editEnds.unshift(edit.ɵapply());
    });
    this.#advance(lane);
  }

  /** A loop, because a long queue of tasks that answer at once would overflow the stack. */
  #advance(lane: Write<I, R>[]): void {
    while (lane.length && !lane[0].request) this.#start(lane[0], lane);
  }

  #start(write: Write<I, R>, lane: Write<I, R>[]): void {
    const {input, caller} = write;
    const request = (write.request = new Subscription());
    let starting = true;
    const end = (succeeded: boolean, tell: () => void): void => {
      if (!this.#remove(write, succeeded)) return;
      tell();
      if (!starting) this.#advance(lane);
      write.held.unsubscribe();
    };

    // The first value is the result. The task is left to finish, since a write is never cut short.
    const {timeoutMs, onSuccess} = this.#options;
    request.add(
      ɵrunTask(this.#task, input, {timeoutMs}).subscribe({
        next: value =>
          end(true, () => {
            const result = value as R;
            this.#host.guard(() => onSuccess?.(result, input));
            caller?.resolve(result);
            this.#listener.succeeded(input, result);
          }),
        error: (error: unknown) => {
          if (this.#pending.has(write)) end(false, () => this.#fail(input, caller, error));
          else this.#host.report(error);
        },
        complete: () => end(false, () => caller?.reject(abortError())),
      }),
    );
    starting = false;
  }

  #fail(input: I, caller: Caller<R> | undefined, error: unknown): void {
    caller?.reject(error);
    this.#listener.failed(input, error);
  }

  /** A running task is stopped too: it may be waiting, as for an undo, and have sent nothing yet. */
  #cancel(write: Write<I, R>): void {
    if (!this.#remove(write, false)) return;
    this.#host.guard(() => write.request?.unsubscribe());
    write.caller?.reject(abortError());
    write.held.unsubscribe();
  }

  /** Ends a write's edits and frees its place. Returns whether it was still pending. */
  #remove(write: Write<I, R>, succeeded: boolean): boolean {
    if (!this.#pending.delete(write)) return false;
    const lane = this.#lanes.get(write.laneKey) ?? [];
    lane.splice(lane.indexOf(write), 1);
    if (!lane.length) this.#lanes.delete(write.laneKey);
    for (const endEdit of write.editEnds) endEdit(succeeded);
    this.#listener.pendingChanged([...this.#pending.values()]);
    return true;
  }
}
