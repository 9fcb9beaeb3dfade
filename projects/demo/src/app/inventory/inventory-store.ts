import {computed, inject, Injectable} from '@angular/core';
import {debounce, maxLength} from '@angular/forms/signals';
import {emitter, NgStore} from 'ngx-sluice';
import {selection} from 'ngx-sluice/collections';
import {mutationGroup, queryGroup} from 'ngx-sluice/query';
import {param} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';
import {localStoragePart} from 'ngx-sluice/storage';
import {switchMap} from 'rxjs';
import {DIRECTIONS, LOW_STOCKS, PAGE_SIZES, SORT_FIELDS} from '../../model/inventory';
import {CATEGORIES, LIMITS, type Product} from '../../model/product';
import {CatalogQueries} from '../api/catalog-queries';
import {InventoryApi, type RowFilters} from '../api/inventory-api';
import {ProductEvents} from '../live/product-events';
import {Undo} from './undo';

export const LOW_STOCK_PAGE_SIZE = 5;

const pageNumber = param.checked(param.integer, page => page >= 1 && page <= 10_000);

export const countProducts = ({length}: readonly unknown[]): string =>
  length === 1 ? '1 product' : `${length} products`;

@Injectable()
export class InventoryStore extends NgStore {
  readonly #api = inject(InventoryApi);
  readonly #catalog = inject(CatalogQueries);
  readonly #events = inject(ProductEvents);
  readonly #undo = inject(Undo);

  readonly view = signalFiltersGroup({
    initialQueryParams: {
      search: '',
      categories: [],
      from: null,
      to: null,
      sort: 'name' as const,
      direction: 'asc' as const,
      page: 1,
      size: 10,
    },
    codecs: {
      categories: param.list(param.oneOf(CATEGORIES)),
      from: param.date,
      to: param.date,
      sort: param.oneOf(SORT_FIELDS),
      direction: param.oneOf(DIRECTIONS),
      page: pageNumber,
      size: param.oneOf<number>(PAGE_SIZES),
    },
    // Both days in order, or neither. Until then the range waits, and the other filters work.
    rules: [{keys: ['from', 'to'], check: ({from, to}) => (from && to ? from <= to : from === to)}],
    resetOnChange: ['page'],
    remember: {in: localStoragePart('inventory')},
    schema: path => {
      debounce(path.search, 250);
      maxLength(path.search, LIMITS.search);
    },
  });

  readonly rows = queryGroup(this.#catalog.inventory, this.view.filters, {
    placeholder: (_, previous) => previous,
  });

  /** Paging and sorting show the same products in another way, so they keep the selection. */
  readonly picked = selection(() => this.rows.value()?.items, {
    clearOn: () => {
      const {search, categories, from, to} = this.view.filters();
      return [search, categories, from, to];
    },
  });

  /** The prefix keeps this table's `page` apart from the other's. */
  readonly lowStockView = signalFiltersGroup({
    initialQueryParams: {maxStock: 5, page: 1},
    codecs: {maxStock: param.oneOf(LOW_STOCKS), page: pageNumber},
    resetOnChange: ['page'],
    urlPrefix: 'low.',
  });

  readonly lowStockRows = queryGroup(
    this.#catalog.inventory,
    (): RowFilters => ({
      ...this.lowStockView.filters(),
      sort: 'rating',
      direction: 'desc',
      size: LOW_STOCK_PAGE_SIZE,
    }),
    {placeholder: (_, previous) => previous},
  );

  readonly setStock = mutationGroup(
    ({id, stock}: Pick<Product, 'id' | 'name' | 'stock'>) => this.#api.setCell(id, 'stock', stock),
    {
      optimistic: ({id, stock}) => this.#catalog.products.edit(id, {stock}),
      keyOf: ({id}) => id,
    },
  );

  /** The request waits for the chance to undo. Undoing ends the task, which brings the row back. */
  readonly delete = mutationGroup(
    ({id, name}: Product) =>
      this.#undo.offer(`Deleted ${name}`).pipe(switchMap(() => this.#api.delete(id))),
    {
      optimistic: ({id}) => this.#catalog.hide([id]),
      concurrency: 'exhaust',
      keyOf: ({id}) => id,
    },
  );

  readonly deleteAll = mutationGroup(
    (ids: number[]) =>
      this.#undo
        .offer(`Deleted ${countProducts(ids)}`)
        .pipe(switchMap(() => this.#api.deleteAll(ids))),
    {optimistic: ids => this.#catalog.hide(ids), concurrency: 'merge'},
  );

  /** Rows that wait to be deleted only drop out of sight, so an undo brings them back selected. */
  readonly pickedIds = computed(() => {
    const leaving = [
      ...this.delete.pending().map(({id}) => id),
      ...this.deleteAll.pending().flat(),
    ];
    return this.picked.keys().filter(id => !leaving.includes(id));
  });

  /** A selection cannot tell a deleted row from one on another page. */
  readonly deleted = emitter<number[]>(deleted =>
    deleted
      .receive(this.#events.deleted, id => [id])
      .receive(this.delete.success, ({input}) => [input.id])
      .receive(this.deleteAll.success, ({input}) => input)
      .transmit(this.picked.keys, (ids, keys) => keys.filter(key => !ids.includes(key))),
  );
}
