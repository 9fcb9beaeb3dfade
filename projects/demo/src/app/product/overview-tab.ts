import {DatePipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {ProductStore} from './product-store';

@Component({
  selector: 'app-overview-tab',
  imports: [DatePipe],
  template: `
    @if (product(); as product) {
      <p>{{ product.description }}</p>
      <dl>
        <dt class="muted">Colour</dt>
        <dd>{{ product.colour }}</dd>
        <dt class="muted">Size</dt>
        <dd>{{ product.size.width }} × {{ product.size.depth }} × {{ product.size.height }} cm</dd>
        <dt class="muted">Variants</dt>
        <dd>
          @for (variant of product.variants; track $index) {
            <p>{{ variant.name }}, \${{ product.price + variant.surcharge }}</p>
          } @empty {
            None
          }
        </dd>
        <dt class="muted">Rating</dt>
        <dd>{{ product.rating ? product.rating.toFixed(1) + ' of 5' : 'None yet' }}</dd>
        <dt class="muted">Added</dt>
        <dd>{{ product.added | date: 'd MMMM y' }}</dd>
      </dl>
    }
  `,
  styles: `
    dl {
      display: grid;
      grid-template-columns: 6rem 1fr;
      gap: 0.4rem;
      margin-top: 1rem;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class OverviewTab {
  protected readonly product = inject(ProductStore).product.value;
}
