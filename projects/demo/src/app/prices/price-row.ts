import {ChangeDetectionStrategy, Component, computed, inject, input, output} from '@angular/core';
import {CELL_FIELDS} from '../../model/price';
import {LIMITS} from '../../model/product';
import {NumberInput} from '../ui/number-input';
import {type Edit, PricesStore} from './prices-store';

/** Reads its product by key, so a change of that product renders this row and no other. */
@Component({
  selector: 'app-price-row',
  imports: [NumberInput],
  template: `
    @if (row(); as row) {
      <div role="gridcell" class="sku muted" data-testid="sku">{{ row.sku }}</div>
      <div role="rowheader">{{ row.name }}</div>
      @for (field of fields; track field) {
        <app-number-input
          role="gridcell"
          label="{{ cells[field].title }} of {{ row.sku }}"
          [value]="row[field]"
          [min]="cells[field].min"
          [max]="cells[field].max"
          [isTabStop]="isTabStop()"
          [isRefused]="row[field] !== row.saved[field] && refused[field]()"
          (changed)="edited.emit({id: row.id, name: row.name, field, value: $event})"
        />
      }
    } @else {
      <div role="gridcell" class="gone muted">This product has been deleted.</div>
    }
  `,
  styleUrl: './columns.css',
  styles: `
    [role='rowheader'] {
      overflow: hidden;
      max-height: 3lh;
      font-weight: 500;
      line-height: 1.1;
    }
    .gone {
      grid-column: 1 / -1;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PriceRow {
  readonly #store = inject(PricesStore);

  readonly key = input.required<number>();
  readonly isTabStop = input.required<boolean>();
  readonly edited = output<Edit>();

  protected readonly row = computed(() => this.#store.prices.get(this.key()));
  protected readonly fields = CELL_FIELDS;
  protected readonly cells = {
    price: {title: 'Price', min: 1, max: LIMITS.price},
    stock: {title: 'Stock', min: 0, max: LIMITS.stock},
  };
  protected readonly refused = {
    price: computed(() => this.#store.isRefused(this.key(), 'price')),
    stock: computed(() => this.#store.isRefused(this.key(), 'stock')),
  };
}
