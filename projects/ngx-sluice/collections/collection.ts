import {computed, type Signal, untracked} from '@angular/core';
import {AbstractGroup, type DataSource, type ReadonlyState} from 'ngx-sluice';
import {type IdOf, type KeyOptions, keyReader, type RowKey} from './keys';
import {RowStore} from './rows/row-store';
import {Table} from './rows/table';
import {type CollectionView, createView, type ViewOptions} from './views/view';

/** Rows by key, in the order in which they were added. A write costs what it changes. */
export class Collection<Row extends object, Key extends RowKey = IdOf<Row>> extends AbstractGroup {
  /** All rows. It is also a source for links. The array is built only for a reader. */
  readonly rows: Signal<Row[]> & ReadonlyState<Row[]>;
  /** How many rows there are. */
  readonly size: Signal<number>;
  /** For `undoHistory`. Not public API. */
  readonly ɵstore: object;
  readonly #store: RowStore<Row>;

  constructor(rows: readonly Row[], rowKey: ((row: Row) => Key) | undefined) {
    // Before the group starts collecting, so that a bad row leaves nothing open.
    const table = untracked(() => new Table(keyReader(rowKey), rows));
    super();
    const store = new RowStore(table);
    this.markAsReady();
    this.rows = store.rows;
    this.size = computed(() => store.signals.table().size);
    this.ɵstore = store;
    this.#store = store;
  }

  /** The row with this key. It tracks that row alone, also one that is not there yet. */
  get(key: Key): Row | undefined {
    return this.#store.signals.get(key);
  }

  /** Replaces all rows. One that equals its predecessor keeps its identity, and notifies nobody. */
  setAll(rows: readonly Row[]): this {
    this.#store.write(table => table.setAll(rows));
    return this;
  }

  /** Replaces the rows that have these keys, and adds the others at the end. */
  put(rows: Row | readonly Row[]): this {
    this.#store.write(table => table.put(toList(rows)));
    return this;
  }

  /** Sets some fields of each row: those given, or those that a function returns. Unknown keys are skipped. */
  patch(keys: Key | readonly Key[], change: Partial<Row> | ((row: Row) => Partial<Row>)): this {
    this.#store.write(table => table.patch(toList(keys), change));
    return this;
  }

  /** Removes rows. Unknown keys are skipped. */
  remove(keys: Key | readonly Key[]): this {
    this.#store.write(table => table.remove(toList(keys)));
    return this;
  }

  /** The rows that pass a filter, in an order. Both functions may read signals. */
  view(options: ViewOptions<Row> = {}): CollectionView<Row> {
    return createView(this.#store.signals, options);
  }

  /** Keeps the rows and a data source in step. If the source has rows now, those win. */
  connect(source: DataSource<Row[]> | DataSource<Row[] | undefined>): this {
    this.#store.state.connect(source);
    return this;
  }
}

function toList<T>(oneOrMore: T | readonly T[]): readonly T[] {
  return Array.isArray(oneOrMore) ? (oneOrMore as T[]) : [oneOrMore as T];
}

/**
 * Creates a collection of rows that have an `id`. It needs no injection context.
 *
 * @example
 * readonly cards = collection<Card>();
 * readonly open = this.cards.view({where: card => !card.done, orderBy: (a, b) => a.rank - b.rank});
 */
export function collection<Row extends {readonly id: RowKey}>(
  rows?: readonly Row[],
): Collection<Row>;
/** Creates a collection of rows that `rowKey` tells apart. */
export function collection<Row extends object, Key extends RowKey = RowKey>(
  rows: readonly Row[] | undefined,
  options: KeyOptions<Row, Key>,
): Collection<Row, Key>;
export function collection<Row extends object>(
  rows: readonly Row[] = [],
  options?: KeyOptions<Row, RowKey>,
): Collection<Row, RowKey> {
  return new Collection(rows, options?.rowKey);
}
