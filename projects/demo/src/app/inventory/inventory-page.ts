import {httpResource} from '@angular/common/http';
import {ChangeDetectionStrategy, Component} from '@angular/core';
import type {ProductPage} from '../../model/product';

@Component({
  selector: 'app-inventory-page',
  template: `
    <h1>Inventory</h1>
    @if (rows.hasValue()) {
      <ul>
        @for (product of rows.value().items; track product.id) {
          <li>{{ product.name }}: {{ product.stock }}</li>
        }
      </ul>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class InventoryPage {
  protected readonly rows = httpResource<ProductPage>(() => '/api/inventory');
}
