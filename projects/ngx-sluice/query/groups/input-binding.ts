import {computed, DestroyRef, effect, inject, type Signal, untracked} from '@angular/core';
import {ɵcompleteWithContext} from 'ngx-sluice';
import {
  type AbstractGroup,
  type ReadonlyState,
  state,
  type StateType,
  ɵafterFlush,
  ɵhandleOf,
  ɵreadonlyView,
} from 'ngx-sluice/core';
import {type Failure, requireKey, toFailure} from '../errors';
import {HOST} from '../host';
import {DevtoolsStates} from './devtools-states';

declare const ngDevMode: unknown;

/** What a group is asked to show. Without a key it waits, or its input could not be read. */
export type Target<I> =
  | {readonly key: string; readonly input: I; readonly failure?: undefined}
  | {readonly key?: undefined; readonly input?: undefined; readonly failure?: Failure};

/**
 * Ties a group to its input. The group's signals are computed from `target`, so they are right in
 * the tick in which it changes. Loads and links follow later, once the input has settled.
 */
export class InputBinding<I, V> {
  readonly target: Signal<Target<I>>;
  /** The group's output, as a source for links. */
  readonly output: Signal<V> & ReadonlyState<V>;
  /** The state behind that source. */
  readonly state: StateType<unknown>;
  devtools: DevtoolsStates | undefined;
  readonly #group: AbstractGroup;
  /** The input, if it is a state. A link from it keeps the output in the same flush. */
  readonly #source: StateType<unknown> | undefined;
  readonly #follow: () => void;

  /**
   * @param read Absent for a query that takes no input.
   * @param name The name of the output in errors and devtools.
   * @param follow Makes the group observe the entries of the present target.
   */
  constructor(
    group: AbstractGroup,
    read: (() => I | undefined) | undefined,
    name: string,
    output: Signal<V>,
    follow: () => void,
  ) {
    this.#group = group;
    this.#follow = follow;
    if (read && '$' in read) this.#source = read as StateType<unknown>;
    this.target = computed(() => readTarget(read), {
      equal: (a, b) => a.key === b.key && a.failure === b.failure,
    });
    this.state = state<unknown>(undefined).compareBy('strict').named(name);
    const handle = ɵhandleOf<unknown>(this.state);
    // Whether the link writes it or `resetStore` does, it takes what the signal says.
    handle.redirectWrites(() => this.#inputChanged());
    this.output = ɵreadonlyView(handle, output);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      this.devtools = new DevtoolsStates(this.#source).add({input: () => this.target().input});
    }
  }

  /** Follows the input until the group completes. `track` reads what else the output depends on. */
  start(track?: () => unknown): void {
    const host = inject(HOST);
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
    if (this.#source) this.state.receive(this.#source);
    if (ɵhandleOf(this.#group).owned) this.#inputChanged();
  }

  /** Makes the group observe the entries of its input, which ends in `publish`. */
  sync(): void {
    if (this.#isLive) this.#follow();
  }

  /** Gives the output to links. Call it untracked. */
  publish(): void {
    if (!this.#isLive) return;
    ɵhandleOf<unknown>(this.state).accept(this.output());
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.devtools?.update();
  }

  get #isLive(): boolean {
    const inThePast =
      (typeof ngDevMode === 'undefined' || ngDevMode) && this.devtools?.showsThePast;
    return !inThePast && !this.#group.isCompleted();
  }

  #inputChanged(): void {
    untracked(() => this.publish());
    ɵafterFlush(() => this.sync());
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
