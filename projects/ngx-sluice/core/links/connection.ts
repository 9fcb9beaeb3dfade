import {guard} from '../errors/report';
import {Link} from '../nodes/link';
import type {StateNode} from '../nodes/state-node';
import {equals} from '../values/equals';
import type {BindableSource, BoundSource} from './data-source';

/** The version of the write that some state is saving right now. */
let versionBeingSaved = Infinity;

/** Keeps a state and a data source in step, until the state completes. */
export class Connection extends Link {
  declare readonly source: StateNode;
  readonly #dataSource: BoundSource<unknown>;
  /** What the data source emits while this connection is using it is an echo. */
  #inUse = false;

  constructor(state: StateNode, dataSource: BindableSource<unknown>) {
    super(state, undefined, false);
    this.#dataSource =
      dataSource.ɵbind?.({
        initial: state.initial,
        report: error => state.report(error),
        requestCookies: () => state.scope?.requestCookies(),
      }) ?? dataSource;
  }

  override get saves(): boolean {
    return true;
  }

  override open(): void {
    const state = this.source;
    const dataSource = this.#dataSource;
    this.#use(() => {
      const stored = dataSource.get();
      if (stored !== undefined) state.write(stored);
      else if (state.value !== undefined)
        (dataSource.seed ?? dataSource.set).call(dataSource, state.value);
    });
    super.open();

    this.#use(() => {
      const subscription = dataSource.$.subscribe({
        next: value => guard(state, () => this.#load(value)),
        error: (error: unknown) => {
          this.unsubscribe();
          state.report(error);
        },
      });
      state.hold(subscription);
    });
  }

  protected handle(value: unknown): void {
    const outer = versionBeingSaved;
    versionBeingSaved = this.version;
    // `#use` never throws.
    this.#use(() =>
      value === undefined ? this.#dataSource.remove() : this.#dataSource.set(value),
    );
    versionBeingSaved = outer;
  }

  #load(value: unknown): void {
    const state = this.source;
    // An echo that comes late must not undo a newer write.
    if (this.#inUse || equals(value, this.seen)) return;

    if (state.version > this.version && state.version > versionBeingSaved) {
      // Another state saved this, but ours has a later write, which the flush will save over it.
      this.seen = value;
      return;
    }
    state.write(value === undefined ? state.initial : value);
    // The data source has this value, so it is not written back.
    this.seen = state.value;
    this.version = state.version;
  }

  #use(action: () => void): void {
    this.#inUse = true;
    guard(this.source, action);
    this.#inUse = false;
  }
}
