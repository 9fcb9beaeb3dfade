import {computed, effect, type Signal, untracked} from '@angular/core';
import {
  type AbstractGroup,
  type ReadonlyState,
  state,
  type StateType,
  ɵafterFlush,
  ɵhandleOf,
  ɵreadonlyView,
} from 'ngx-sluice/core';
import type {Address} from '../cache/change';
import {type Failure, requireKey, toFailure} from '../errors';
import type {Host} from '../host';
import {DevtoolsStates} from './devtools-states';

declare const ngDevMode: unknown;

/** What a group is asked to show. Without a key it waits, or its input could not be read. */
export type Target<I> =
  | (Address<I> & {readonly failure?: undefined})
  | {readonly key?: undefined; readonly input?: undefined; readonly failure?: Failure};

/** What a binding needs to know of its group. */
export interface BindingSettings<I, V> {
  /** Absent for a query that takes no input. */
  readonly input: (() => I | undefined) | undefined;
  readonly enabled?: () => boolean;
  readonly readOutput: () => V;
  /** Makes the group observe the entries of the present target. */
  readonly follow: (target: Target<I>) => void;
  /** Reads what else must lead to `follow` when it changes. */
  readonly track?: () => unknown;
}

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
  /** Only development builds have it. */
  declare readonly devtools: DevtoolsStates | undefined;
  readonly #group: AbstractGroup;
  readonly #follow: (target: Target<I>) => void;
  readonly #readOutput: () => V;

  constructor(group: AbstractGroup, host: Host, settings: BindingSettings<I, V>) {
    const {input, enabled, readOutput, follow, track} = settings;
    const source = input && '$' in input ? (input as StateType<unknown>) : undefined;
    this.#group = group;
    this.#follow = follow;
    this.#readOutput = readOutput;
    this.target = computed(() => readTarget(input, enabled), {equal: isSameTarget});
    this.state = state<unknown>(undefined).compareBy('strict');
    const handle = ɵhandleOf<unknown>(this.state);
    this.output = ɵreadonlyView(handle, computed(readOutput));
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      this.devtools = new DevtoolsStates(source, () => this.target().input);
    }

    const inputChanged = (): void => {
      untracked(() => this.publish());
      ɵafterFlush(() => this.sync());
    };
    // Whether the link writes it or `resetStore` does, it takes what the signal says.
    handle.redirectWrites(inputChanged);
    group.onInit(() => {
      // A link from an input that is a state keeps the output in the same flush.
      if (source) this.state.receive(source);
      // A component's field may be initialized before its input exists.
      if (ɵhandleOf(group).owner) inputChanged();
    });

    // An effect, because a component's required inputs are set only just before it runs.
    const following = effect(
      () => {
        const {failure} = this.target();
        track?.();
        untracked(() => {
          if (failure) host.report(failure.cause);
          this.sync();
        });
      },
      {manualCleanup: true},
    );
    ɵhandleOf(group).hold({unsubscribe: () => following.destroy()});
  }

  /** Makes the group observe the entries of its input, which ends in `publish`. */
  sync(): void {
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && this.devtools?.showsThePast) return;
    if (!ɵhandleOf(this.#group).owner) this.#group.initialize();
    if (!this.#group.isCompleted()) this.#follow(this.target());
  }

  /** Gives the output to links. Call it untracked. */
  publish(): void {
    if ((typeof ngDevMode === 'undefined' || ngDevMode) && this.devtools?.showsThePast) return;
    if (!this.#group.isInitialized() || this.#group.isCompleted()) return;
    // Not through the signal, which would then check its dependencies again when it is read.
    ɵhandleOf<unknown>(this.state).acceptWhenHeard(this.#readOutput);
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.devtools?.update();
  }
}

function isSameTarget<I>(a: Target<I>, b: Target<I>): boolean {
  return a.key === b.key && a.failure === b.failure;
}

function readTarget<I>(
  read: (() => I | undefined) | undefined,
  enabled: (() => boolean) | undefined,
): Target<I> {
  try {
    if (enabled && !enabled()) return {};
    const input = read?.();
    return read && input === undefined ? {} : {key: requireKey(input), input: input as I};
  } catch (error) {
    return {failure: toFailure(error)};
  }
}
