import {DecimalPipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, computed, inject, signal} from '@angular/core';
import {FormField} from '@angular/forms/signals';
import {param} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';
import {DIRECTIONS} from '../../model/inventory';
import {CELL_FIELDS} from '../../model/price';
import {explain} from '../api/failure';
import {LoadError} from '../ui/load-error';
import {PriceRows} from './price-rows';
import {PricesStore} from './prices-store';

const COLUMNS = ['sku', 'name', ...CELL_FIELDS] as const;
const collator = new Intl.Collator('en');

@Component({
  selector: 'app-prices-page',
  imports: [DecimalPipe, FormField, LoadError, PriceRows],
  templateUrl: './prices-page.html',
  styleUrls: ['./prices-page.css', './columns.css'],
  host: {
    '(document:keydown.control.z)': 'onShortcut("undo", $event)',
    '(document:keydown.meta.z)': 'onShortcut("undo", $event)',
    '(document:keydown.control.shift.z)': 'onShortcut("redo", $event)',
    '(document:keydown.meta.shift.z)': 'onShortcut("redo", $event)',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PricesPage {
  protected readonly store = inject(PricesStore);
  protected readonly columns = COLUMNS;
  protected readonly titles = {sku: 'SKU', name: 'Name', price: 'Price, $', stock: 'Stock'};
  protected readonly explain = explain;
  /** What undo or redo has done, since that row may be out of sight. */
  protected readonly report = signal('');

  protected readonly view = signalFiltersGroup({
    initialQueryParams: {search: '', sort: 'name' as const, direction: 'asc' as const},
    codecs: {sort: param.oneOf(COLUMNS), direction: param.oneOf(DIRECTIONS)},
    replaceOn: ['search'],
  });

  readonly #words = computed(() => this.view.filters().search.toLowerCase().split(' '));

  protected readonly found = this.store.prices.view({
    where: ({name, sku}) => {
      const text = `${name} ${sku}`.toLowerCase();
      return this.#words().every(word => text.includes(word));
    },
    orderBy: (a, b) => {
      const {sort, direction} = this.view.filters();
      const isText = sort === 'sku' || sort === 'name';
      const order = isText ? collator.compare(a[sort], b[sort]) : a[sort] - b[sort];
      return direction === 'asc' ? order : -order;
    },
  });

  protected sortBy(column: (typeof COLUMNS)[number]): void {
    const {sort, direction} = this.view.filters();
    const isReversal = column === sort && direction === 'asc';
    this.view.filters.patch({sort: column, direction: isReversal ? 'desc' : 'asc'});
  }

  protected travel(direction: 'undo' | 'redo'): void {
    const {canUndo, canRedo} = this.store.history;
    if (!(direction === 'undo' ? canUndo() : canRedo())) {
      return this.report.set(`Nothing to ${direction}.`);
    }
    const edit = this.store.travel(direction).at(0);
    this.report.set(
      edit
        ? `The ${edit.field} of ${edit.name} is ${edit.value} again.`
        : 'Someone else has changed that since, so it stays.',
    );
  }

  protected onShortcut(direction: 'undo' | 'redo', event: Event): void {
    // The search field keeps the browser's own undo.
    if ((event.target as Element).matches('[type=search]')) return;
    event.preventDefault();
    this.travel(direction);
  }
}
