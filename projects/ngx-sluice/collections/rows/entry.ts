import type {RowKey} from '../keys';
import {comparePlaces, type Place} from './places';

/** One version of a row. It never changes, so views and undo steps can hold on to it. */
export interface Entry<Row> {
  readonly key: RowKey;
  readonly row: Row;
  /** Rows are in the order of their places. A row keeps its place when others come and go. */
  readonly place: Place;
}

/** What a write did to one key. A side on which the row is absent has `undefined`. */
export interface RowChange<Row> {
  readonly key: RowKey;
  readonly before: Entry<Row> | undefined;
  readonly after: Entry<Row> | undefined;
}

export function byPlace(a: Entry<unknown>, b: Entry<unknown>): number {
  return comparePlaces(a.place, b.place);
}
