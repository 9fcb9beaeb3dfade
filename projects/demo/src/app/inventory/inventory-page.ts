import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {FormField} from '@angular/forms/signals';
import {MatSelectModule} from '@angular/material/select';
import {provideNgStore} from 'ngx-sluice';
import {LOW_STOCKS} from '../../model/inventory';
import {explain} from '../api/failure';
import {MaterialTheme, outlinedFields} from '../ui/material-theme';
import {InventoryFilters} from './inventory-filters';
import {countProducts, InventoryStore} from './inventory-store';
import {LowStockTable} from './low-stock-table';
import {ProductTable} from './product-table';

@Component({
  selector: 'app-inventory-page',
  imports: [
    FormField,
    InventoryFilters,
    LowStockTable,
    MaterialTheme,
    MatSelectModule,
    ProductTable,
  ],
  providers: [provideNgStore(InventoryStore), outlinedFields],
  templateUrl: './inventory-page.html',
  styleUrl: './inventory-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class InventoryPage {
  protected readonly store = inject(InventoryStore);
  protected readonly lowStocks = LOW_STOCKS;
  protected readonly countProducts = countProducts;
  protected readonly explain = explain;
}
