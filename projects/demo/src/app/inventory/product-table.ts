import {CurrencyPipe, DatePipe, TitleCasePipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {MatPaginatorModule} from '@angular/material/paginator';
import {MatSortModule, type Sort} from '@angular/material/sort';
import {MatTableModule} from '@angular/material/table';
import {RouterLink} from '@angular/router';
import {type Direction, PAGE_SIZES, type SortField} from '../../model/inventory';
import type {Product} from '../../model/product';
import {InventoryStore} from './inventory-store';
import {NoRows} from './no-rows';
import {StockInput} from './stock-input';

@Component({
  selector: 'app-product-table',
  imports: [
    CurrencyPipe,
    DatePipe,
    MatPaginatorModule,
    MatSortModule,
    MatTableModule,
    NoRows,
    RouterLink,
    StockInput,
    TitleCasePipe,
  ],
  templateUrl: './product-table.html',
  styleUrl: './table.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProductTable {
  protected readonly store = inject(InventoryStore);
  protected readonly columns = ['sku', 'name', 'category', 'added', 'price', 'stock', 'actions'];
  protected readonly pageSizes = PAGE_SIZES;
  protected readonly trackById = (_: number, {id}: Product): number => id;

  protected sortBy({active, direction}: Sort): void {
    this.store.view.filters.patch({sort: active as SortField, direction: direction as Direction});
  }
}
