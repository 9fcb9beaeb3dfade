import {computed, type Signal, untracked} from '@angular/core';
import {type ReadonlyState, signalState, type SignalStateType} from 'ngx-sluice';
import {ɵcomputeOnDemand, ɵhandleOf, ɵreadonlyView} from 'ngx-sluice/core';
import {Subject} from 'rxjs';
import type {RowChange} from './entry';
import {RowSignals} from './row-signals';
import {Table} from './table';

/** Takes each write of a table to its signals, to histories, and to the store. */
export class RowStore<Row> {
  readonly signals: RowSignals<Row>;
  /** What links, data sources, `resetStore` and devtools take for the collection. */
  readonly state: SignalStateType<Row[]>;
  readonly rows: Signal<Row[]> & ReadonlyState<Row[]>;
  /** Emits during each write that changes something. */
  readonly changes = new Subject<readonly RowChange<Row>[]>();
  readonly #table: Table<Row>;
  readonly #publish: () => void;

  constructor(table: Table<Row>) {
    this.#table = table;
    this.signals = new RowSignals(table);
    this.state = signalState(table.rows()).compareBy('equals');
    this.#publish = ɵcomputeOnDemand(this.state, () => table.rows());

    const handle = ɵhandleOf<Row[]>(this.state);
    handle.redirectWrites(rows => this.write(() => table.setAll(rows)));
    this.rows = ɵreadonlyView(
      handle,
      computed(() => this.signals.table().rows()),
    );

    // Only devtools call this, to show the past. That gets a table of its own, which no write reaches.
    handle.updateSignal = rows =>
      this.signals.show(rows === table.rows() ? table : new Table(table.keyOf, rows));
  }

  write(edit: (table: Table<Row>) => readonly RowChange<Row>[]): void {
    if (this.state.isCompleted()) return;
    this.signals.assertWritable();
    untracked(() => {
      const changes = edit(this.#table);
      if (!changes.length) return;
      this.signals.notify(changes);
      this.#publish();
      this.changes.next(changes);
    });
  }
}
