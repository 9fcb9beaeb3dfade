import {ChangeDetectionStrategy, Component, input, output, signal} from '@angular/core';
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
      [value]="typedOver() ?? product().stock"
      aria-label="Stock of {{ product().sku }}"
      (input)="typedOver.set(typedOver() ?? product().stock)"
      (change)="save(field)"
      (blur)="leave(field)"
      (keydown.escape)="takeBack(field)"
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
  /** The stock when the typing began. The binding stays on it, so a push leaves the text alone. */
  protected readonly typedOver = signal<number | undefined>(undefined);

  protected save(field: HTMLInputElement): void {
    if (!field.reportValidity()) return;
    this.changed.emit(field.valueAsNumber);
    this.typedOver.set(undefined);
  }

  /** Typing the old number again causes no `change`. */
  protected leave(field: HTMLInputElement): void {
    if (field.validity.valid) this.typedOver.set(undefined);
  }

  protected takeBack(field: HTMLInputElement): void {
    field.valueAsNumber = this.product().stock;
    this.typedOver.set(undefined);
  }
}
