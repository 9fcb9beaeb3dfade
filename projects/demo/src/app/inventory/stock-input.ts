import {ChangeDetectionStrategy, Component, input, output} from '@angular/core';
import {LIMITS, type Product} from '../../model/product';

/** Edits a stock in place. Enter or leaving the field saves it, and Escape takes the typing back. */
@Component({
  selector: 'app-stock-input',
  template: `
    <input
      #field
      type="number"
      required
      min="0"
      [max]="max"
      [value]="product().stock"
      aria-label="Stock of {{ product().sku }}"
      (change)="field.reportValidity() && changed.emit(field.valueAsNumber)"
      (keydown.escape)="field.valueAsNumber = product().stock"
    />
  `,
  styles: `
    input {
      width: 4.5rem;
      padding: 0.3rem 0.5rem;
      font-variant-numeric: tabular-nums;
    }
    input:invalid {
      border-color: var(--danger);
      outline-color: var(--danger);
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StockInput {
  readonly product = input.required<Product>();
  readonly changed = output<number>();
  protected readonly max = LIMITS.stock;
}
