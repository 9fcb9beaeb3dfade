import {Link} from '../nodes/link';
import type {StateNode} from '../nodes/state-node';
import {equals} from '../values/equals';
import type {BindableSource, BoundSource} from './data-source';

/** The version of the write that some state is saving right now. */
let versionBeingSaved = Infinity;

/** Keeps a state and a data source in step, until the state completes. */
export class Connection extends Link<BoundSource<unknown>> {
  declare readonly source: StateNode;
  override readonly saves = true;
  /** What the data source emits while this connection is using it is an echo. */
  private inUse: boolean | undefined;
  /** Whether the receiver is one of our own views. A user's source may mean anything by `seed`. */
  private readonly isBound: boolean;

  constructor(state: StateNode, dataSource: BindableSource<unknown>) {
    const bound = dataSource.ɵbind?.(state);
    super(state, bound ?? dataSource, undefined, false);
    this.isBound = !!bound;
  }

  override open(): void {
    const state = this.source;
    const dataSource = this.receiver;
    this.use(() => {
      const stored = dataSource.get();
      if (stored !== undefined) state.write(stored);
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
    state.write(value === undefined ? state.initial : value);
    // The data source has this value, so it is not written back.
    this.seen = state.latest;
    this.version = state.version;
  }

  private use(action: () => void): void {
    this.inUse = true;
    this.source.guard(action);
    this.inUse = false;
  }
}
