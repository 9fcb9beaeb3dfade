import {ɵequals} from 'ngx-sluice/core';

/** A change of a state's value, or of the row with `key`. */
export interface Change {
  readonly key?: unknown;
  readonly before: unknown;
  readonly after: unknown;
}

/** An item, as its history knows it. */
export interface Track<C extends Change = Change> {
  /** Takes changes back, the last one first, in a single write. */
  revert(changes: readonly C[]): unknown;
}

/** What one `undo` takes back: each item's changes, in the order in which they were made. */
export type Step = readonly (readonly [Track, readonly Change[]])[];

/** One item's part of a step that is still taking changes. */
interface Part {
  readonly changes: Set<Change>;
  readonly lastByKey: Map<unknown, Change>;
}

/** Gathers a step. A change that continues another replaces it, so typing piles nothing up. */
export class OpenStep {
  readonly #parts = new Map<Track, Part>();

  get isEmpty(): boolean {
    return this.#parts.size === 0;
  }

  add(track: Track, changes: readonly Change[]): void {
    const part = this.#parts.get(track) ?? {changes: new Set(), lastByKey: new Map()};
    for (const change of changes) addChange(part, change);
    if (part.changes.size) this.#parts.set(track, part);
    else this.#parts.delete(track);
  }

  /** Returns what it has gathered, and starts afresh. */
  take(): Step {
    const step = [...this.#parts].map(([track, {changes}]) => [track, [...changes]] as const);
    this.#parts.clear();
    return step;
  }
}

function addChange({changes, lastByKey}: Part, change: Change): void {
  const {key, after} = change;
  const last = lastByKey.get(key);
  let joined = change;
  // Otherwise someone else has written in between, and that is not the user's to take back.
  if (last && Object.is(last.after, change.before)) {
    changes.delete(last);
    lastByKey.delete(key);
    if (ɵequals(last.before, after)) return;
    joined = {key, before: last.before, after};
  }
  changes.add(joined);
  lastByKey.set(key, joined);
}
