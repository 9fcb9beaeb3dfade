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

  constructor(state: StateNode, dataSource: BindableSource<unknown>) {
    super(state, dataSource.ɵbind?.(state) ?? dataSource, undefined, false);
  }

  override open(): void {
    const state = this.source;
    const dataSource = this.receiver;
    this.use(() => {
      const stored = dataSource.get();
      if (stored !== undefined) state.write(stored);
      else if (state.latest !== undefined)
        (dataSource.seed ?? dataSource.set).call(dataSource, state.latest);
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
    this.use(() => (value === undefined ? this.receiver.remove() : this.receiver.set(value)));
    versionBeingSaved = outer;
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
