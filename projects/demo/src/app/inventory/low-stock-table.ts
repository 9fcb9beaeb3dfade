import {DecimalPipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {MatPaginatorModule} from '@angular/material/paginator';
import {MatTableModule} from '@angular/material/table';
import {RouterLink} from '@angular/router';
import type {Product} from '../../model/product';
import {InventoryStore, LOW_STOCK_PAGE_SIZE} from './inventory-store';
import {NoRows} from './no-rows';

@Component({
  selector: 'app-low-stock-table',
  imports: [DecimalPipe, MatPaginatorModule, MatTableModule, NoRows, RouterLink],
  templateUrl: './low-stock-table.html',
  styleUrl: './table.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LowStockTable {
  protected readonly store = inject(InventoryStore);
  protected readonly columns = ['sku', 'name', 'rating', 'stock'];
  protected readonly pageSize = LOW_STOCK_PAGE_SIZE;
  protected readonly trackById = (_: number, {id}: Product): number => id;
}
