import {inject, Injectable} from '@angular/core';
import {debounce, maxLength} from '@angular/forms/signals';
import {NgStore, signalState} from 'ngx-sluice';
import {mutationGroup, Queries, queryGroup} from 'ngx-sluice/query';
import {param} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';
import {localStoragePart} from 'ngx-sluice/storage';
import {switchMap} from 'rxjs';
import {DIRECTIONS, LOW_STOCKS, PAGE_SIZES, SORT_FIELDS} from '../../model/inventory';
import {CATEGORIES, LIMITS, type Product, type ProductPage} from '../../model/product';
import {explain} from '../api/failure';
import {InventoryApi, type RowFilters} from './inventory-api';
import {Undo} from './undo';

export const LOW_STOCK_PAGE_SIZE = 5;

const pageNumber = param.checked(param.integer, page => page >= 1 && page <= 10_000);

@Injectable()
export class InventoryStore extends NgStore {
  readonly #api = inject(InventoryApi);
  readonly #queries = inject(Queries);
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

  readonly rows = queryGroup(this.#api.rows, this.view.filters, {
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
    this.#api.rows,
    (): RowFilters => ({
      ...this.lowStockView.filters(),
      sort: 'rating',
      direction: 'desc',
      size: LOW_STOCK_PAGE_SIZE,
    }),
    {placeholder: (_, previous) => previous},
  );

  readonly setStock = mutationGroup(
    ({id, stock}: Pick<Product, 'id' | 'stock'>) => this.#api.setStock(id, stock),
    {
      optimistic: ({id, stock}) => this.#api.rows.editAll(page => withStock(page, id, stock)),
      // The catalogue's pages show the stock too.
      onSuccess: () => this.#queries.invalidate(),
      keyOf: ({id}) => id,
    },
  );

  /** The request waits for the chance to undo. Undoing ends the task, which brings the row back. */
  readonly delete = mutationGroup(
    ({id, name}: Product) =>
      this.#undo.offer(`Deleted ${name}`).pipe(switchMap(() => this.#api.delete(id))),
    {
      optimistic: ({id}) => this.#api.rows.editAll(page => without(page, id)),
      onSuccess: () => this.#queries.invalidate(),
      concurrency: 'exhaust',
      keyOf: ({id}) => id,
    },
  );

  /** Why a write was taken back. It stays until it is dismissed, or the next write starts. */
  readonly writeFailure = signalState('')
    .receive(this.setStock.fail, ({error}) => `The stock was not saved. ${explain(error)}`)
    .receive(
      this.delete.fail,
      ({input, error}) => `${input.name} was not deleted. ${explain(error)}`,
    )
    .receive(this.setStock.launch, () => '')
    .receive(this.delete.launch, () => '');
}

function withStock(page: ProductPage, id: number, stock: number): ProductPage {
  return {...page, items: page.items.map(item => (item.id === id ? {...item, stock} : item))};
}

function without(page: ProductPage, id: number): ProductPage {
  const items = page.items.filter(item => item.id !== id);
  return {...page, items, total: page.total - (page.items.length - items.length)};
}
