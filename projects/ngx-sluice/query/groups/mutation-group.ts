import {DestroyRef, inject, type Signal, untracked} from '@angular/core';
import {signalState, ɵcompleteWithContext} from 'ngx-sluice';
import {AbstractGroup, Emitter, type ReadonlyState, type TaskFn, ɵhandleOf} from 'ngx-sluice/core';
import {noop} from 'rxjs';
import {abortError} from '../errors';
import {HOST} from '../host';
import type {MutationOptions} from '../types';
import {type AddWrite, createWriteQueue} from '../write-queue';

/** The writes of one task, which takes an `I` and succeeds with an `R`. They outlive the group. */
export class MutationGroup<I, R> extends AbstractGroup {
  /** Starts a write for an input. It also emits for `run`. */
  readonly launch = new Emitter<I>();
  /** Emits each write that has succeeded, after `onSuccess`. */
  readonly success = new Emitter<{input: I; result: R}>();
  /** Emits each write that has failed, after its edits were withdrawn. */
  readonly fail = new Emitter<{input: I; error: unknown}>();
  /** The inputs of the writes that are running or queued, oldest first. */
  readonly pending: Signal<readonly I[]> & ReadonlyState<readonly I[]>;
  /** The last failure, until the next launch. */
  readonly error: Signal<unknown> & ReadonlyState<unknown>;
  readonly #write: AddWrite<I, R>;
  /** The calls of `run` whose input is on its way through `launch`. */
  readonly #callers: Parameters<AddWrite<I, R>>[] = [];

  constructor(task: TaskFn<I, R>, options: MutationOptions<I, R>) {
    // Before collection starts, so that a missing injection context leaves nothing open.
    const host = inject(HOST);
    super();
    const pending = signalState<readonly I[]>([]);
    const lastError = signalState<unknown>(undefined);
    for (const state of [pending, lastError]) {
      // Only the group writes them, so `resetStore` cannot hide a running write.
      ɵhandleOf<unknown>(state.compareBy('strict')).redirectWrites(noop);
    }
    this.pending = pending.asReadonly();
    this.error = lastError.asReadonly();
    const setError = (error: unknown): void => ɵhandleOf<unknown>(lastError).accept(error);
    for (const item of [this.success, this.fail, pending, lastError]) {
      ɵhandleOf(item).dependOn(ɵhandleOf(this.launch));
    }
    this.markAsReady();

    const addWrite = createWriteQueue(host, task, options, {
      changed: inputs => ɵhandleOf<readonly I[]>(pending).accept(inputs),
      succeeded: (input, result) => this.success.emit({input, result}),
      failed: (input, error) => {
        // Nobody is left to show it.
        if (this.isCompleted()) return host.report(error);
        setError(error);
        this.fail.emit({input, error});
      },
    });

    this.#write = (...write) => {
      setError(undefined);
      addWrite(...write);
    };

    // The first link, so that the write has begun if a later one closes the page.
    this.launch.tap(input => {
      const index = this.#callers.findLastIndex(([each]) => Object.is(each, input));
      if (index < 0) this.#write(input, noop, noop);
      else this.#write(...this.#callers.splice(index, 1)[0]);
    });

    const listening = host.cleared.subscribe(() => setError(undefined));
    listening.add(() => {
      for (const [, , reject] of this.#callers) reject(abortError());
    });
    ɵhandleOf(this).hold(listening);
    ɵcompleteWithContext(this, inject(DestroyRef));
    if (!ɵhandleOf(this).owner) this.initialize();
  }

  /**
   * Starts a write, and settles with its result. It rejects with an `AbortError` if there will be
   * none. The group shows a failure too, so the promise may be ignored.
   */
  run(input: I): Promise<R> {
    const result = new Promise<R>((resolve, reject) => {
      if (this.isInitialized() && !this.isCompleted()) {
        this.#callers.push([input, resolve, reject]);
        this.launch.emit(input);
      } else {
        untracked(() => this.#write(input, resolve, reject));
      }
    });
    result.catch(noop);
    return result;
  }
}

/**
 * Creates a group for a write, which may edit queries optimistically. It needs an injection context.
 *
 * @example
 * readonly save = mutationGroup((order: Order) => this.#api.save(order), {
 *   optimistic: order => this.#orders.one.edit(order.id, () => order),
 * });
 */
export function mutationGroup<I = void, R = unknown>(
  task: TaskFn<I, R>,
  options: NoInfer<MutationOptions<I, R>> = {},
): MutationGroup<I, R> {
  return new MutationGroup(task, options);
}
