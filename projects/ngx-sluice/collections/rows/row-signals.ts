import {signal, type WritableSignal} from '@angular/core';
import {signalPerKey} from '../key-signals';
import type {RowKey} from '../keys';
import type {RowChange} from './entry';
import {Journal} from './journal';
import type {Table} from './table';

/** Tells the readers of a table about its changes: each of them about those that concern it. */
export class RowSignals<Row> {
  readonly journal = new Journal<Row>();
  #table: Table<Row>;
  readonly #writes = signal(0);
  /** Counts the writes that added a row. */
  readonly #arrivals = signal(0);
  /** A signal for each row that has been read. It goes with its row. */
  readonly #cells = new Map<RowKey, WritableSignal<Row | undefined>>();
  /** Reads a row that is absent. Once it has come, its own signal tells when it goes again. */
  readonly #awaitArrival = signalPerKey((key: RowKey) => {
    this.#arrivals();
    return this.#table.get(key) && this.get(key);
  });

  constructor(table: Table<Row>) {
    this.#table = table;
  }

  /** The table, for a reader that tracks every change. */
  table(): Table<Row> {
    this.#writes();
    return this.#table;
  }

  /** One row, for a reader that tracks it alone. */
  get(key: RowKey): Row | undefined {
    const known = this.#cells.get(key);
    if (known) return known();

    const entry = this.#table.get(key);
    if (!entry) return this.#awaitArrival(key);
    const cell = signal<Row | undefined>(entry.row);
    this.#cells.set(key, cell);
    return cell();
  }

  /** Throws where Angular allows no writes, as in a `computed`. */
  assertWritable(): void {
    this.#writes.update(count => count);
  }

  notify(changes: readonly RowChange<Row>[]): void {
    this.journal.add(changes);
    if (this.#cells.size) for (const {key} of changes) this.#refresh(key);
    if (changes.some(change => !change.before)) this.#arrivals.update(increment);
    this.#writes.update(increment);
  }

  /** Shows another table from now on. */
  show(table: Table<Row>): void {
    if (table === this.#table) return;
    this.#table = table;
    this.journal.skip();
    for (const key of this.#cells.keys()) this.#refresh(key);
    this.#arrivals.update(increment);
    this.#writes.update(increment);
  }

  #refresh(key: RowKey): void {
    const entry = this.#table.get(key);
    this.#cells.get(key)?.set(entry?.row);
    if (!entry) this.#cells.delete(key);
  }
}

function increment(count: number): number {
  return count + 1;
}
