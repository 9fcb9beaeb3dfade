import {equals} from './equals';
import {fieldOf, graft, rebuild} from './merge-graft';
import {mergeOrder} from './merge-order';
import type {KeyOf} from './merge-rows';
import {isPlainObject} from './plain-object';

/** The way to a part of a value, by field names and row keys. It holds when rows move. */
export type Place = readonly (string | {readonly row: unknown})[];

/** A part that both sides changed, differently. A side that lacks it has `undefined`. */
export interface Clash {
  readonly place: Place;
  readonly base: unknown;
  readonly mine: unknown;
  readonly theirs: unknown;
}

export interface Merged<T> {
  /** Both sides' changes, with `mine` at each clash. It reuses the objects of `mine` where it can. */
  readonly value: T;
  readonly clashes: Clash[];
}

/** A caller's own rule for a part that both sides changed. `undefined` leaves it to the merge. */
export type Join = (base: unknown, mine: unknown, theirs: unknown) => unknown;

type Fields = Record<string, unknown>;
type RowsByKey = Map<unknown, unknown>;

/**
 * Joins two values that both come from `base`. Plain objects merge by field and lists of keyed rows
 * by key. Anything else changes as a whole. No argument is mutated.
 */
export function merge<T>(base: T, mine: T, theirs: T, keyOf: KeyOf, join?: Join): Merged<T> {
  const merger = new Merger(keyOf, join);
  return {value: merger.part(base, mine, theirs, []) as T, clashes: merger.clashes};
}

class Merger {
  readonly clashes: Clash[] = [];
  readonly #keyOf: KeyOf;
  readonly #join: Join | undefined;

  constructor(keyOf: KeyOf, join: Join | undefined) {
    this.#join = join;
    this.#keyOf = keyOf;
  }

  part(base: unknown, mine: unknown, theirs: unknown, place: Place): unknown {
    if (equals(base, theirs) || equals(mine, theirs)) return mine;
    if (equals(base, mine)) return graft(mine, theirs, this.#keyOf);
    const joined = this.#join?.(base, mine, theirs);
    if (joined !== undefined) return joined;
    if (isPlainObject(mine) && isPlainObject(theirs) && !areOtherThings(mine, theirs, place)) {
      return this.#fields(base, mine, theirs, place);
    }

    const baseRows = this.#keyedRows(base ?? []);
    const theirRows = this.#keyedRows(theirs);
    if (baseRows && theirRows && isListOfRows(mine)) {
      return keepIfEqual(mine, this.#rows(baseRows, this.#byKey(mine), theirRows, place));
    }
    this.clashes.push({place, base, mine, theirs});
    return mine;
  }

  #fields(base: unknown, mine: Fields, theirs: Fields, place: Place): Fields {
    const fields: [string, unknown][] = [];
    for (const name of new Set([...Object.keys(mine), ...Object.keys(theirs)])) {
      const own = fieldOf(mine, name);
      const field = this.part(fieldOf(base, name), own, fieldOf(theirs, name), [...place, name]);
      const isHeld = Object.hasOwn(field === own ? mine : theirs, name);
      if (isHeld || field !== undefined) fields.push([name, field]);
    }
    return keepIfEqual(mine, rebuild(mine, fields));
  }

  #rows(base: RowsByKey, mine: RowsByKey, theirs: RowsByKey, place: Place): unknown[] {
    return mergeOrder([...base.keys()], [...mine.keys()], [...theirs.keys()])
      .map(row => this.part(base.get(row), mine.get(row), theirs.get(row), [...place, {row}]))
      .filter(row => row !== undefined);
  }

  /** The rows of a list in which each has a key of its own. */
  #keyedRows(list: unknown): RowsByKey | undefined {
    if (!isListOfRows(list)) return undefined;
    const rows = new Map(list.map(row => [this.#keyOf(row), row]));
    return rows.size === list.length && !rows.has(undefined) ? rows : undefined;
  }

  /** A row without a key, or with that of an earlier row, is an addition and matches no other. */
  #byKey(list: Fields[]): RowsByKey {
    const rows: RowsByKey = new Map();
    for (const row of list) {
      const key = this.#keyOf(row);
      rows.set(key === undefined || rows.has(key) ? Symbol() : key, row);
    }
    return rows;
  }
}

/** A field such as an owner holds one thing or another, and a mix of two would be neither. */
function areOtherThings(mine: Fields, theirs: Fields, place: Place): boolean {
  const ids = [mine['id'], theirs['id']];
  const haveIds = ids.every(id => id !== undefined && id !== null && id !== '');
  return typeof place.at(-1) === 'string' && haveIds && !equals(ids[0], ids[1]);
}

function isListOfRows(value: unknown): value is Fields[] {
  return Array.isArray(value) && value.every(isPlainObject);
}

function keepIfEqual<T>(mine: T, merged: T): T {
  return equals(mine, merged) ? mine : merged;
}
