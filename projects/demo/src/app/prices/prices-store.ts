import {afterNextRender, inject, Injectable} from '@angular/core';
import {asyncSignalGroup, emitter, NgStore} from 'ngx-sluice';
import {collection, undoHistory} from 'ngx-sluice/collections';
import {mutationGroup} from 'ngx-sluice/query';
import {filter, merge} from 'rxjs';
import {CELL_FIELDS, type CellField, type Price, toPrice} from '../../model/price';
import {InventoryApi} from '../api/inventory-api';
import {ProductEvents} from '../live/product-events';

/** What the user sees, and in `saved` what the server has. */
export interface Row extends Price {
  saved: Price;
}

export interface Edit extends Pick<Price, 'id' | 'name'> {
  field: CellField;
  value: number;
}

@Injectable()
export class PricesStore extends NgStore {
  readonly #api = inject(InventoryApi);
  readonly #events = inject(ProductEvents);

  readonly prices = collection<Row>();
  readonly history = undoHistory([this.prices]);

  readonly load = asyncSignalGroup<void, Price[]>(load => {
    const {created, deleted, missed} = this.#events;
    load.useTask(() => this.#api.prices());
    // An answer that is on its way may not know of a product that has just come or gone.
    const overtaken = merge(created, deleted).pipe(filter(() => load.state().inProgress));
    load.launch.receive(missed).receive(overtaken, () => undefined);
    load.success.tap(all => this.history.ignore(() => this.prices.setAll(all.map(this.#toRow))));
  });

  readonly pushed = emitter<Price>(pushed =>
    pushed
      .receive(this.#events.created, this.#events.changed)
      .tap(price => this.history.ignore(() => this.prices.put(this.#toRow(price)))),
  );

  readonly deleted = emitter<number>(deleted =>
    deleted
      .receive(this.#events.deleted)
      .tap(id => this.history.ignore(() => this.prices.remove(id))),
  );

  readonly save = mutationGroup(({id, field, value}: Edit) => this.#api.setCell(id, field, value), {
    keyOf: ({id, field}) => [id, field],
    onSuccess: (price): void => {
      this.history.ignore(() => this.prices.patch(price.id, this.#toRow(price)));
    },
  });

  constructor() {
    super();
    // Not on the server, where a virtual scroller shows no rows.
    afterNextRender(() => this.load.launch.emit());
  }

  edit(edit: Edit): void {
    this.prices.patch(edit.id, {[edit.field]: edit.value});
    this.#send(edit);
  }

  /** Gives up a refused value. That is an edit too, so it can be undone. */
  discard(edit: Edit): void {
    this.edit({...edit, value: this.prices.get(edit.id)?.saved[edit.field] ?? edit.value});
  }

  /** A history sends nothing, so this saves the cells that it has changed, and returns them. */
  travel(direction: 'undo' | 'redo'): Edit[] {
    const before = this.prices.rows();
    this.history[direction]();
    const edits = before.flatMap(old => changesOf(old, this.prices.get(old.id) ?? old));
    for (const edit of edits) this.#send(edit);
    return edits;
  }

  isRefused(id: number, field: CellField): boolean {
    return this.save.failures().some(({input}) => input.id === id && input.field === field);
  }

  #isSaving(id: number, field: CellField): boolean {
    return this.save.pending().some(edit => edit.id === id && edit.field === field);
  }

  /** Nothing is sent for a value that the server has, or for a product that has gone. */
  #send(edit: Edit): void {
    const {id, field, value} = edit;
    const row = this.prices.get(id);
    const isNews = row && (value !== row.saved[field] || this.#isSaving(id, field));
    if (isNews) void this.save.run(edit);
    else this.save.dismiss(edit);
  }

  /** A cell keeps a value that is being saved, and a refused one until someone else changes it. */
  readonly #toRow = (price: Price): Row => {
    const row = this.prices.get(price.id);
    const saved = row && row.saved.version > price.version ? row.saved : toPrice(price);
    if (!row) return {...saved, saved};
    const cell = (field: CellField): number => {
      const staysRefused = this.isRefused(row.id, field) && saved[field] === row.saved[field];
      return staysRefused || this.#isSaving(row.id, field) ? row[field] : saved[field];
    };
    return {...saved, price: cell('price'), stock: cell('stock'), saved};
  };
}

function changesOf(old: Row, row: Row): Edit[] {
  const fields = CELL_FIELDS.filter(field => row[field] !== old[field]);
  return fields.map(field => ({id: row.id, name: row.name, field, value: row[field]}));
}
