import {DestroyRef, inject, type Signal, untracked} from '@angular/core';
import {signalState, ɵcompleteWithContext} from 'ngx-sluice';
import {
  AbstractGroup,
  Emitter,
  type ReadonlyState,
  type TaskFn,
  ɵhandleOf,
  type ɵStateHandle,
} from 'ngx-sluice/core';
import {noop} from 'rxjs';
import {injectHost} from '../host';
import type {MutationOptions} from '../types';
import {Callers} from '../writes/callers';
import {Failures} from '../writes/failures';
import {type Caller, WriteQueue} from '../writes/write-queue';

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
  /** The last failure of each key, oldest first, until that key runs again or is dismissed. */
  readonly failures: Signal<readonly {readonly input: I; readonly error: unknown}[]>;
  readonly #queue: WriteQueue<I, R>;
  readonly #callers: Callers<I, R>;
  readonly #failures: Failures<I>;
  readonly #lastError: ɵStateHandle<unknown>;

  constructor(task: TaskFn<I, R>, options: MutationOptions<I, R>) {
    const host = injectHost(mutationGroup);
    super();
    const pending = signalState<readonly I[]>([]);
    const lastError = signalState<unknown>(undefined);
    for (const state of [pending, lastError]) {
      // Only the group writes them, so `resetStore` cannot hide a running write.
      ɵhandleOf<unknown>(state.compareBy('strict')).redirectWrites(noop);
    }
    this.pending = pending.asReadonly();
    this.error = lastError.asReadonly();
    this.#lastError = ɵhandleOf<unknown>(lastError);
    this.#callers = new Callers(host);
    this.#failures = new Failures(options.keyOf);
    this.failures = this.#failures.list;
    for (const item of [this.success, this.fail, pending, lastError]) {
      ɵhandleOf(item).dependOn(ɵhandleOf(this.launch));
    }
    this.markAsReady();

    const start: TaskFn<I, R> = (input, context) => {
      // The write that this one was queued behind may have failed.
      untracked(() => this.#failures.delete(input));
      return task(input, context);
    };
    this.#queue = new WriteQueue(host, start, options, {
      changed: inputs => ɵhandleOf<readonly I[]>(pending).accept(inputs),
      succeeded: (input, result) => this.success.emit({input, result}),
      failed: (input, error) => {
        if (!this.isCompleted()) this.#showFailure(input, error);
        // Nobody is left to show it.
        else if (!options.onError) host.report(error);
      },
    });

    // The first link, so that the write has begun if a later one closes the page.
    this.launch
      .manage(this.#callers.watch)
      .tap(input => this.#write(input, this.#callers.take(input)));

    const listening = host.cleared.subscribe(() => this.dismiss());
    listening.add(() => this.#callers.end());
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
        this.#callers.add(input, {resolve, reject});
        this.launch.emit(input);
      } else {
        untracked(() => this.#write(input, {resolve, reject}));
      }
    });
    result.catch(noop);
    return result;
  }

  /** Takes the failure of an input's key out of `failures` and `error`, or else all of them. */
  dismiss(input?: I): void {
    untracked(() => {
      if (input === undefined) {
        this.#failures.clear();
        return this.#lastError.accept(undefined);
      }
      const newest = this.failures().at(-1);
      if (newest && this.#failures.delete(input) === newest) this.#lastError.accept(undefined);
    });
  }

  #write(input: I, caller: Caller<R> | undefined): void {
    this.#lastError.accept(undefined);
    untracked(() => this.#failures.delete(input));
    this.#queue.add(input, caller);
  }

  #showFailure(input: I, error: unknown): void {
    this.#lastError.accept(error);
    untracked(() => this.#failures.add({input, error}));
    this.fail.emit({input, error});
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
