import {findNode} from '../host/node-key';
import {OUTSIDE, withOrigin} from '../host/origin';
import {Link} from '../nodes/link';
import type {StateNode} from '../nodes/state-node';
import {isInitializing} from '../scheduling/initialization';
import {equals} from '../values/equals';
import type {BindableSource, BoundSource} from './data-source';

/** The version of the write that some state is saving right now. */
let versionBeingSaved = Infinity;

/** The state that is being given the first value of its data source right now. */
let stateBeingRestored: StateNode | undefined;

/** Whether the write under way gives a state the value that it starts with, and so is no user's. */
export function isStartingValue(state: object): boolean {
  return isInitializing() || findNode(state) === stateBeingRestored;
}

/** Says of the change that a state has just made that it, and what links make of it, is no user's. */
export function markAsOutside(state: object): void {
  const {publication} = findNode(state) as StateNode;
  if (publication?.queued) publication.origin = [OUTSIDE];
}

/** Keeps a state and a data source in step, until the state completes. */
export class Connection extends Link<BoundSource<unknown>> {
  declare readonly source: StateNode;
  override readonly saves = true;
  /** What the data source emits while this connection is using it is an echo. */
  private inUse: boolean | undefined;
  /** Whether the receiver is one of our own views. A user's source may mean anything by `seed`. */
  private readonly isBound: boolean;
  /** Whether its changes come from elsewhere, such as another tab. A form's are this user's. */
  private readonly isStorage: boolean;
  /** Whether a value has gone either way, other than a seed. A slow source gives its first one late. */
  private hasExchanged = false;

  constructor(state: StateNode, dataSource: BindableSource<unknown>) {
    const bound = dataSource.ɵbind?.(state);
    super(state, bound ?? dataSource, undefined, false);
    this.isBound = !!bound;
    this.isStorage = !!dataSource.ɵisStorage;
  }

  override open(): void {
    const state = this.source;
    const dataSource = this.receiver;
    this.use(() => {
      const stored = dataSource.get();
      if (stored !== undefined) this.take(stored);
      else if (state.latest !== undefined) this.seed(state.latest);
    });
    super.open();

    this.use(() => {
      const subscription = dataSource.$.subscribe({
        next: value => state.guard(() => this.load(value)),
        error: (error: unknown) => {
          this.unsubscribe();
          state.report(error);
        },
      });
      state.hold(subscription);
    });
  }

  protected override handle(value: unknown): void {
    this.hasExchanged = true;
    const outer = versionBeingSaved;
    versionBeingSaved = this.version;
    // `use` never throws.
    this.use(() => this.save(value));
    versionBeingSaved = outer;
  }

  private seed(value: unknown): void {
    if (this.isBound && this.receiver.seed) this.receiver.seed(value);
    else this.receiver.set(value);
  }

  private save(value: unknown): void {
    if (value === undefined) this.receiver.remove();
    else this.receiver.set(value);
  }

  private load(value: unknown): void {
    const state = this.source;
    // An echo that comes late must not undo a newer write.
    if (this.inUse || equals(value, this.seen)) return;

    if (state.version > this.version && state.version > versionBeingSaved) {
      // Another state saved this, but ours has a later write, which the flush will save over it.
      this.seen = value;
      return;
    }
    this.take(value);
    // The data source has this value, so it is not written back.
    this.seen = state.latest;
    this.version = state.version;
  }

  private take(value: unknown): void {
    const state = this.source;
    const outer = stateBeingRestored;
    const isFromOutside = this.isStorage || !this.hasExchanged;
    const write = (): void => state.write(value === undefined ? state.initial : value);
    if (!this.hasExchanged) stateBeingRestored = state;
    if (value !== undefined) this.hasExchanged = true;
    try {
      if (isFromOutside) withOrigin(OUTSIDE, write);
      else write();
    } finally {
      stateBeingRestored = outer;
    }
  }

  private use(action: () => void): void {
    this.inUse = true;
    this.source.guard(action);
    this.inUse = false;
  }
}
