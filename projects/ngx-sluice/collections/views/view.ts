import {computed, type Signal} from '@angular/core';
import {sameRows} from '../lists';
import type {RowSignals} from '../rows/row-signals';
import {SortedRows} from './sorted-rows';

/** Which rows a view has, and in which order. A change of a signal that these read is followed. */
export interface ViewOptions<Row> {
  /** Whether a row is in the view. By default all are. */
  where?: (row: Row) => boolean;
  /** Compares two rows, as for `sort`. Rows that tie keep the collection's order. */
  orderBy?: (a: Row, b: Row) => number;
}

/** A collection's rows, filtered and sorted. It does its work when it is read. */
export interface CollectionView<Row> {
  /** All of the view's rows. */
  readonly rows: Signal<Row[]>;
  /** How many rows the view has. */
  readonly size: Signal<number>;
  /** A part of `rows`, as an array's `slice` gives it. It tracks that part alone. */
  slice(from?: number, to?: number): Row[];
}

/** A slice keeps its array while it is unchanged. Scrolling asks for ever more, so few are kept. */
const KEPT_SLICES = 16;

export function createView<Row>(
  signals: RowSignals<Row>,
  options: ViewOptions<Row>,
): CollectionView<Row> {
  const sorted = new SortedRows(signals, options);
  const slices = new Map<string, Signal<Row[]>>();
  const createSlice = (from?: number, to?: number): Signal<Row[]> =>
    computed(
      () =>
        sorted
          .entries()
          .slice(from, to)
          .map(entry => entry.row),
      {equal: sameRows},
    );

  return {
    rows: createSlice(),
    size: computed(() => sorted.entries().length),
    slice(from, to) {
      const range = [from, to].join();
      let slice = slices.get(range);
      if (!slice) {
        if (slices.size === KEPT_SLICES) slices.clear();
        slice = createSlice(from, to);
        slices.set(range, slice);
      }
      return slice();
    },
  };
}
