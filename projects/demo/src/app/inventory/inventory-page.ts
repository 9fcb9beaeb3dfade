import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {FormField} from '@angular/forms/signals';
import {MAT_FORM_FIELD_DEFAULT_OPTIONS} from '@angular/material/form-field';
import {MatSelectModule} from '@angular/material/select';
import {provideNgStore} from 'ngx-sluice';
import {LOW_STOCKS} from '../../model/inventory';
import {explain} from '../api/failure';
import {InventoryFilters} from './inventory-filters';
import {InventoryStore} from './inventory-store';
import {LowStockTable} from './low-stock-table';
import {MaterialTheme} from './material-theme';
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
  providers: [
    provideNgStore(InventoryStore),
    {
      provide: MAT_FORM_FIELD_DEFAULT_OPTIONS,
      useValue: {appearance: 'outline', subscriptSizing: 'dynamic'},
    },
  ],
  templateUrl: './inventory-page.html',
  styleUrl: './inventory-page.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class InventoryPage {
  protected readonly store = inject(InventoryStore);
  protected readonly lowStocks = LOW_STOCKS;
  protected readonly explain = explain;
}
