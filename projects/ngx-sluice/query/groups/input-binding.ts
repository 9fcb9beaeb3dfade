import {computed, DestroyRef, effect, inject, type Signal, untracked} from '@angular/core';
import {ɵcompleteWithContext} from 'ngx-sluice';
import {
  type AbstractGroup,
  type AbstractState,
  type ReadonlyState,
  state,
  type StateType,
  ɵafterFlush,
  ɵhandleOf,
  type ɵItemHandle,
  ɵreadonlyView,
  type ɵStateHandle,
} from 'ngx-sluice/core';
import {type Failure, requireKey, toFailure} from '../errors';
import type {Host} from '../host';

/** What a group is asked to show. Without a key it waits, or its input could not be read. */
export type Target<I> =
  | {readonly key: string; readonly input: I; readonly failure?: undefined}
  | {readonly key?: undefined; readonly input?: undefined; readonly failure?: Failure};

/**
 * Ties a group to its input. The group's signals are computed from `target`, so they are right in
 * the tick in which it changes. Loads and links follow later, once the input has settled.
 */
export class InputBinding<I> {
  readonly target: Signal<Target<I>>;
  readonly #group: AbstractGroup;
  /** The input, if it is a state. A link to it keeps the group's states in the same flush. */
  readonly #source: AbstractState<unknown> | undefined;
  readonly #follow: () => void;
  readonly #inputState: StateType<unknown>;
  /** The states that copy the group's signals, for links and devtools. */
  readonly #copies: [state: ɵStateHandle<unknown>, read: () => unknown][] = [];

  /**
   * @param read Absent for a query that takes no input.
   * @param follow Makes the group observe the entries of the present target.
   */
  constructor(group: AbstractGroup, read: (() => I | undefined) | undefined, follow: () => void) {
    this.#group = group;
    this.#source = read && '$' in read ? (read as unknown as AbstractState<unknown>) : undefined;
    this.#follow = follow;
    this.target = computed(() => readTarget(read), {
      equal: (a, b) => a.key === b.key && a.failure?.cause === b.failure?.cause,
    });
    this.#inputState = this.#addCopy('input', () => this.target().input);
  }

  /** Gives one of the group's signals a state, which makes it a source. */
  expose<T>(name: string, signal: Signal<T>): Signal<T> & ReadonlyState<T> {
    const handle = ɵhandleOf(this.#addCopy(name, signal));
    this.drive(handle);
    return ɵreadonlyView(handle, signal);
  }

  /** Orders one of the group's items after the input. */
  drive(item: ɵItemHandle): void {
    item.dependOn(ɵhandleOf(this.#inputState));
  }

  /** Follows the input until the group completes. `track` reads what else the states depend on. */
  start(host: Host, track?: () => unknown): void {
    const group = this.#group;
    const handle = ɵhandleOf(group);
    // An effect, because a component's required inputs are set only just before it runs.
    const following = effect(
      () => {
        const {failure} = this.target();
        track?.();
        untracked(() => {
          if (failure) host.report(failure.cause);
          if (!handle.owned) group.initialize();
          this.sync();
        });
      },
      {manualCleanup: true},
    );
    handle.hold({unsubscribe: () => following.destroy()});
    ɵcompleteWithContext(group, inject(DestroyRef));
  }

  /** Runs at initialization. A component's field may be initialized before its input exists. */
  wire(): void {
    if (this.#source) this.#inputState.receive(this.#source);
    if (ɵhandleOf(this.#group).owned) this.#inputChanged();
  }

  /** Brings the observed entries, and then the states, in line with the input. */
  sync(): void {
    if (!this.#isLive) return;
    this.#follow();
    this.publish();
  }

  publish(): void {
    if (this.#isLive) for (const [copy, read] of this.#copies) copy.accept(untracked(read));
  }

  /** While devtools show a state's past, its signal differs from its value and nothing may load. */
  get #isLive(): boolean {
    const source = this.#source;
    if (this.#group.isCompleted()) return false;
    return (
      !source ||
      Object.is(
        untracked(() => source.get()),
        ɵhandleOf(source).value,
      )
    );
  }

  #inputChanged(): void {
    this.publish();
    ɵafterFlush(() => this.sync());
  }

  #addCopy(name: string, read: () => unknown): StateType<unknown> {
    const copy = state<unknown>(undefined).compareBy(Object.is).named(name);
    const handle = ɵhandleOf<unknown>(copy);
    // Whether the link writes it or `resetStore` does, it takes what the signal says.
    handle.redirectWrites(() => this.#inputChanged());
    this.#copies.push([handle, read]);
    return copy;
  }
}

function readTarget<I>(read: (() => I | undefined) | undefined): Target<I> {
  try {
    const input = read?.();
    return read && input === undefined ? {} : {key: requireKey(input), input: input as I};
  } catch (error) {
    return {failure: toFailure(error)};
  }
}
