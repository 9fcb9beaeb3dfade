import {ɵequals} from 'ngx-sluice/core';

/** A change of a state's value, or of the row with `key`. */
export interface Change {
  readonly key?: unknown;
  readonly before: unknown;
  readonly after: unknown;
}

/** An item, as its history knows it. */
export interface Track<C extends Change = Change> {
  /** Whether its last write was a link's. */
  isDerived?: boolean;
  /** Takes changes back, the last one first, in a single write. */
  revert(changes: readonly C[]): unknown;
}

/** Changes of one item, in the order in which they were made. */
export interface Write {
  readonly track: Track;
  readonly changes: readonly Change[];
  /** Whether a link made them. */
  readonly isDerived?: boolean;
  /** Whether a link had made what they replace. */
  readonly wasDerived: boolean | undefined;
}

/** What one `undo` takes back, with each item once. */
export type Step = readonly Write[];

/** One item's part of a step that is still taking changes. */
interface Part {
  readonly changes: Set<Change>;
  readonly lastByKey: Map<unknown, Change>;
  readonly wasDerived: boolean | undefined;
  /** Whether only links have written. */
  isDerived: boolean;
}

/** Gathers a step. A change that continues another replaces it, so typing piles nothing up. */
export class OpenStep {
  readonly #parts = new Map<Track, Part>();

  get isEmpty(): boolean {
    return this.#parts.size === 0;
  }

  add({track, changes, isDerived, wasDerived}: Write): void {
    const part = this.#parts.get(track) ?? {
      changes: new Set(),
      lastByKey: new Map(),
      wasDerived,
      isDerived: true,
    };
    if (!isDerived) part.isDerived = false;
    for (const change of changes) addChange(part, change);
    if (part.changes.size) this.#parts.set(track, part);
    else this.#parts.delete(track);
  }

  /**
   * The keys that it edits, by item. What links made of those edits does not count. There is no
   * subject if a row comes or goes, since that is not typing.
   */
  subject(): Map<Track, Set<unknown>> | undefined {
    const all = [...this.#parts];
    const direct = all.filter(([, part]) => !part.isDerived);
    const parts = direct.length ? direct : all;
    if (parts.some(([, part]) => [...part.changes].some(addsOrRemovesRow))) return undefined;
    return new Map(parts.map(([track, part]) => [track, new Set(part.lastByKey.keys())]));
  }

  /** Returns what it has gathered, and starts afresh. */
  take(): Step {
    const step = [...this.#parts].map(([track, {changes, wasDerived}]) => ({
      track,
      changes: [...changes],
      wasDerived,
    }));
    this.#parts.clear();
    return step;
  }
}

function addsOrRemovesRow({key, before, after}: Change): boolean {
  return key !== undefined && (!before || !after);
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
