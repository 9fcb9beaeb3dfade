import {CurrencyPipe, DatePipe, TitleCasePipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {MatPaginatorModule} from '@angular/material/paginator';
import {MatSortModule, type Sort} from '@angular/material/sort';
import {MatTableModule} from '@angular/material/table';
import {RouterLink} from '@angular/router';
import {type Direction, PAGE_SIZES, type SortField} from '../../model/inventory';
import {LIMITS, type Product} from '../../model/product';
import {NumberInput} from '../ui/number-input';
import {countProducts, InventoryStore} from './inventory-store';
import {NoRows} from './no-rows';

@Component({
  selector: 'app-product-table',
  imports: [
    CurrencyPipe,
    DatePipe,
    MatPaginatorModule,
    MatSortModule,
    MatTableModule,
    NoRows,
    NumberInput,
    RouterLink,
    TitleCasePipe,
  ],
  templateUrl: './product-table.html',
  styleUrl: './table.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProductTable {
  protected readonly store = inject(InventoryStore);
  protected readonly columns = [
    'pick',
    'sku',
    'name',
    'category',
    'added',
    'price',
    'stock',
    'actions',
  ];
  protected readonly pageSizes = PAGE_SIZES;
  protected readonly maxStock = LIMITS.stock;
  protected readonly countProducts = countProducts;
  protected readonly trackById = (_: number, {id}: Product): number => id;

  protected sortBy({active, direction}: Sort): void {
    this.store.view.filters.patch({sort: active as SortField, direction: direction as Direction});
  }
}
