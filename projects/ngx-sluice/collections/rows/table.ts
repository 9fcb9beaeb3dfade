import {ɵequals} from 'ngx-sluice/core';
import {keyError, type RowKey} from '../keys';
import {byPlace, type Entry, type RowChange} from './entry';
import {withFields, withResult} from './patch';
import {placesFor} from './places';

/** Rows by key and in order. Each write returns what it changed, and one that throws changes nothing. */
export class Table<Row> {
  readonly keyOf: (row: Row) => RowKey;
  #entries = new Map<RowKey, Entry<Row>>();
  /** Whether the map's own order is that of the places. */
  #isInOrder = true;
  /** The highest number that a place ever had, so that a new row also comes after one that returns. */
  #highestPlace = 0;
  /** The array that was last asked for, until the next change. */
  #rows: Row[] | undefined;

  constructor(keyOf: (row: Row) => RowKey, rows: readonly Row[]) {
    this.keyOf = keyOf;
    this.setAll(rows);
  }

  get size(): number {
    return this.#entries.size;
  }

  get(key: RowKey): Entry<Row> | undefined {
    return this.#entries.get(key);
  }

  entries(): Entry<Row>[] {
    const entries = [...this.#entries.values()];
    return this.#isInOrder ? entries : entries.sort(byPlace);
  }

  rows(): Row[] {
    this.#rows ??= this.entries().map(entry => entry.row);
    return this.#rows;
  }

  setAll(rows: readonly Row[]): RowChange<Row>[] {
    const earlier = this.size ? rows.map(row => this.get(this.keyOf(row))?.place) : [];
    const places = placesFor(earlier, () => ++this.#highestPlace);
    const entries = new Map<RowKey, Entry<Row>>();
    const changes: RowChange<Row>[] = [];
    let highestPlace = this.#highestPlace;

    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      const key = this.keyOf(row);
      const place = index < places.length ? places[index] : ++highestPlace;
      const before = this.get(key);
      const after = successor(before, {key, row, place});
      entries.set(key, after);
      if (entries.size === index) throw keyError('duplicate-key', key);
      if (after !== before) changes.push({key, before, after});
    }
    for (const before of this.#entries.values()) {
      if (!entries.has(before.key)) changes.push({key: before.key, before, after: undefined});
    }

    this.#entries = entries;
    this.#isInOrder = true;
    this.#highestPlace = highestPlace;
    if (changes.length) this.#rows = undefined;
    return changes;
  }

  put(rows: readonly Row[]): RowChange<Row>[] {
    const keys = rows.map(row => this.keyOf(row));
    const changes: RowChange<Row>[] = [];
    keys.forEach((key, index) => {
      const place = this.get(key)?.place ?? this.#highestPlace + 1;
      this.write(key, {key, row: rows[index], place}, changes);
    });
    return changes;
  }

  patch(
    keys: readonly RowKey[],
    change: Partial<Row> | ((row: Row) => Partial<Row>),
  ): RowChange<Row>[] {
    const isFunction = typeof change === 'function';
    // The function may write to this table too, so the rows are looked up again when it is done.
    const results: [Entry<Row>, Partial<Row>][] = [];
    for (const key of new Set(keys)) {
      const entry = this.get(key);
      if (entry) results.push([entry, isFunction ? change(entry.row) : change]);
    }

    const rows: Row[] = [];
    for (const [{key, row: seen}, result] of results) {
      const entry = this.get(key);
      if (!entry) continue;
      const row = isFunction ? withResult(entry.row, seen, result) : withFields(entry.row, result);
      if (this.keyOf(row) !== key) throw keyError('changed-key', key);
      rows.push(row);
    }
    return this.put(rows);
  }

  remove(keys: readonly RowKey[]): RowChange<Row>[] {
    const changes: RowChange<Row>[] = [];
    for (const key of keys) this.write(key, undefined, changes);
    return changes;
  }

  /** Gives a key another entry, or none. If that is a change, it is added to `changes`. */
  write(key: RowKey, entry: Entry<Row> | undefined, changes: RowChange<Row>[]): void {
    const before = this.get(key);
    const after = entry && successor(before, entry);
    if (after === before) return;
    changes.push({key, before, after});
    this.#rows = undefined;
    if (!after) {
      this.#entries.delete(key);
      return;
    }

    this.#entries.set(key, after);
    if (after.place === before?.place) return;
    if (after.place === this.#highestPlace + 1) this.#highestPlace++;
    else this.#isInOrder = false;
  }
}

/** `next`, with as much of `before` as is equal to it. */
function successor<Row>(before: Entry<Row> | undefined, next: Entry<Row>): Entry<Row> {
  if (!before || !ɵequals(before.row, next.row)) return next;
  return before.place === next.place ? before : {...next, row: before.row};
}
