import {type ɵInspectedGroup, type ɵInspectedState, ɵinspector} from 'ngx-sluice/core';
import {NgStore} from 'ngx-sluice';
import {childrenOf} from './names';
import {snapshot} from './snapshot';

/** A store's part of the state tree: its states and groups by name. */
export type Branch = Record<string, unknown>;

type Values = Map<ɵInspectedState, unknown>;

/** A copy of a state's value, as of one version. */
interface Snapshot {
  readonly takenAt: number;
  readonly copy: unknown;
}

/** A store in the state tree, which can show its past in the view. */
export class WatchedStore {
  branch: Branch = {};
  /** The real values behind each branch. They are kept here so that they end with the store. */
  readonly #pasts = new WeakMap<Branch, Values>();
  readonly #snapshots = new Map<ɵInspectedState, Snapshot>();
  /** What the view shows in place of the present. */
  #shown: Values = new Map();

  constructor(
    readonly node: ɵInspectedGroup,
    readonly name: string,
  ) {
    this.refresh();
  }

  refresh(): void {
    const values: Values = new Map();
    this.branch = this.#describe(this.node, values);
    this.#pasts.set(this.branch, values);
  }

  /** Shows one of this store's branches in its signals, or else the present. Nothing is emitted. */
  show(branch: Branch | undefined): void {
    const shown = this.#differencesFromPresent(branch);
    for (const state of this.#shown.keys()) {
      if (!shown.has(state)) state.updateSignal?.(state.latest);
    }
    for (const [state, value] of shown) state.updateSignal?.(value);
    this.#shown = shown;
  }

  #differencesFromPresent(branch: Branch | undefined): Values {
    const past = branch ? this.#pasts.get(branch) : undefined;
    if (!past) return new Map();
    return new Map([...past].filter(([state, value]) => !Object.is(state.latest, value)));
  }

  #describe(group: ɵInspectedGroup, values: Values): Branch {
    const entries: [string, unknown][] = [];
    for (const [child, name] of childrenOf(group)) {
      if (ɵinspector.isState(child)) {
        values.set(child, child.latest);
        entries.push([name, this.#snapshotOf(child)]);
      } else if (ɵinspector.isGroup(child) && !(child.item instanceof NgStore)) {
        entries.push([name, this.#describe(child, values)]);
      }
    }
    return Object.fromEntries(entries);
  }

  #snapshotOf(state: ɵInspectedState): unknown {
    let known = this.#snapshots.get(state);
    if (known?.takenAt !== state.version) {
      known = {takenAt: state.version, copy: snapshot(state.latest)};
      this.#snapshots.set(state, known);
    }
    return known.copy;
  }
}
