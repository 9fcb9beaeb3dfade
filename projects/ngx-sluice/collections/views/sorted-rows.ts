import {computed, untracked} from '@angular/core';
import type {RowKey} from '../keys';
import {bisect} from '../lists';
import {byPlace, type Entry, type RowChange} from '../rows/entry';
import type {RowSignals} from '../rows/row-signals';
import type {Table} from '../rows/table';
import {witness} from './witness';

interface Criteria<Row> {
  readonly where?: (row: Row) => boolean;
  readonly orderBy?: (a: Row, b: Row) => number;
}

/** The placing of some rows. It holds until a signal changes that the criteria read for them. */
interface Pass {
  readonly holds: () => boolean;
  /** Absent for the first pass, which places all rows. */
  readonly keys?: readonly RowKey[];
}

/** Every read asks each pass whether it holds, so the latest are joined when there are this many. */
const MAX_PASSES = 32;

/** A sorted array that catches up with its table when it is read, one row at a time. */
export class SortedRows<Row> {
  readonly #signals: RowSignals<Row>;
  readonly #criteria: Criteria<Row>;
  #entries: Entry<Row>[] = [];
  /** Together they vouch for `#entries`. There are none at first, and after the criteria threw. */
  #passes: Pass[] = [];
  /** How far it has followed the journal. */
  #position = 0;
  /** Grows with each change of `#entries`. */
  #revision = 0;
  readonly #upToDate = computed(() => {
    this.#catchUp();
    return this.#revision;
  });

  constructor(signals: RowSignals<Row>, criteria: Criteria<Row>) {
    this.#signals = signals;
    this.#criteria = criteria;
  }

  /** Tracked. The array is changed in place later, so it must not be kept. */
  entries(): readonly Entry<Row>[] {
    this.#upToDate();
    return this.#entries;
  }

  #catchUp(): void {
    const table = this.#signals.table();
    const {journal} = this.#signals;
    const changes = journal.since(this.#position);
    const passes = this.#passes;
    this.#position = journal.position;
    this.#passes = [];

    if (changes && passes.length && passes.every(pass => pass.holds())) {
      this.#passes = this.#follow(table, changes, passes);
    } else {
      this.#passes = [{holds: witness(() => this.#sortAll(table))}];
    }
  }

  #sortAll(table: Table<Row>): void {
    this.#entries = table.entries().filter(entry => this.#admits(entry));
    const {orderBy} = this.#criteria;
    // One call for each pair is enough, unless `orderBy` never gives 0 and has mixed up some ties.
    if (orderBy && !this.#sort((a, b) => orderBy(a.row, b.row))) {
      this.#sort((a, b) => this.#compare(a, b));
    }
    this.#revision++;
  }

  /**
   * Angular keeps a record of each read when two signals take turns, such as a column and a
   * direction. So only the comparisons of neighbours are tracked, which settle the order.
   *
   * @returns Whether all neighbours are in order now.
   */
  #sort(compare: (a: Entry<Row>, b: Entry<Row>) => number): boolean {
    const entries = this.#entries;
    const sort = (): unknown => entries.sort(compare);
    try {
      untracked(sort);
    } catch {
      // It throws again, and this time the signals that may mend it are tracked.
      sort();
    }
    let isInOrder = true;
    for (let index = 1; index < entries.length; index++) {
      if (this.#compare(entries[index - 1], entries[index]) > 0) isInOrder = false;
    }
    return isInOrder;
  }

  /** Moves the rows that have changed, and returns the passes that vouch for the result. */
  #follow(table: Table<Row>, changes: readonly RowChange<Row>[], passes: Pass[]): Pass[] {
    const changed = new Set<RowKey>();
    for (const {key, before} of changes) {
      // Only a row's first change starts from the version that is here.
      if (before && !changed.has(key)) this.#remove(before);
      changed.add(key);
    }

    const inherited = passes.length < MAX_PASSES ? [] : takeLatest(passes);
    const holds = witness(() => {
      for (const entry of this.#admitted(table, changed)) this.#insert(entry);
      for (const entry of this.#admitted(table, inherited)) this.#compareWithNeighbours(entry);
    });
    passes.push({holds, keys: [...new Set([...changed, ...inherited])]});
    return passes;
  }

  #remove(entry: Entry<Row>): void {
    // Not by bisecting: `orderBy` may be unable to take a row that `where` has kept out.
    const index = this.#entries.indexOf(entry);
    if (index < 0) return;
    this.#entries.splice(index, 1);
    this.#revision++;
  }

  #insert(entry: Entry<Row>): void {
    this.#entries.splice(this.#indexFor(entry), 0, entry);
    this.#revision++;
  }

  /** Reads again the signals on which a row's position depends. Bisecting meets the row before it. */
  #compareWithNeighbours(entry: Entry<Row>): void {
    const next = this.#entries.at(this.#indexFor(entry) + 1);
    if (next) this.#compare(entry, next);
  }

  #indexFor(entry: Entry<Row>): number {
    const entries = this.#entries;
    return bisect(
      entries.length,
      index => entries[index] !== entry && this.#compare(entries[index], entry) < 0,
    );
  }

  #admitted(table: Table<Row>, keys: Iterable<RowKey>): Entry<Row>[] {
    return [...keys].flatMap(key => table.get(key) ?? []).filter(entry => this.#admits(entry));
  }

  #admits({row}: Entry<Row>): boolean {
    return !this.#criteria.where || this.#criteria.where(row);
  }

  /**
   * Rows leave the collection's order only if `orderBy` says so both ways round. One such as
   * `a > b ? 1 : -1` never gives 0, and shows a tie by contradicting itself.
   */
  #compare(a: Entry<Row>, b: Entry<Row>): number {
    const {orderBy} = this.#criteria;
    const order = byPlace(a, b);
    if (!orderBy) return order;
    const earlier = order < 0 ? a.row : b.row;
    const later = order < 0 ? b.row : a.row;
    return orderBy(earlier, later) > 0 && orderBy(later, earlier) < 0 ? -order : order;
  }
}

/**
 * Removes the latest passes, and returns their keys for a new one to take over. It stops at a pass
 * that is much larger than those after it, so that each row is taken over only a few times.
 */
function takeLatest(passes: Pass[]): RowKey[] {
  let taken: RowKey[] = [];
  for (let keys = passes.at(-1)?.keys; keys; keys = passes.at(-1)?.keys) {
    if (taken.length && keys.length > 2 * taken.length) break;
    taken = taken.concat(keys);
    passes.pop();
  }
  return taken;
}
