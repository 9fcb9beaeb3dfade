import {inject, Injectable} from '@angular/core';
import {debounce, maxLength} from '@angular/forms/signals';
import {NgStore} from 'ngx-sluice';
import {mutationGroup, queryGroup} from 'ngx-sluice/query';
import {param} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';
import {localStoragePart} from 'ngx-sluice/storage';
import {switchMap} from 'rxjs';
import {DIRECTIONS, LOW_STOCKS, PAGE_SIZES, SORT_FIELDS} from '../../model/inventory';
import {CATEGORIES, LIMITS, type Product} from '../../model/product';
import {CatalogQueries} from '../api/catalog-queries';
import {InventoryApi, type RowFilters} from '../api/inventory-api';
import {Undo} from './undo';

export const LOW_STOCK_PAGE_SIZE = 5;

const pageNumber = param.checked(param.integer, page => page >= 1 && page <= 10_000);

@Injectable()
export class InventoryStore extends NgStore {
  readonly #api = inject(InventoryApi);
  readonly #catalog = inject(CatalogQueries);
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
    ({id, stock}: Pick<Product, 'id' | 'name' | 'stock'>) => this.#api.setStock(id, stock),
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
      optimistic: ({id}) => this.#catalog.hide(id),
      concurrency: 'exhaust',
      keyOf: ({id}) => id,
    },
  );
}
