import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {queryGroup} from 'ngx-sluice/query';
import {CatalogQueries} from '../api/catalog-queries';
import {LoadError} from '../ui/load-error';
import {ProductCard} from '../ui/product-card';
import {ProductStore} from './product-store';

@Component({
  selector: 'app-similar-panel',
  imports: [LoadError, ProductCard],
  template: `
    <aside aria-labelledby="similar">
      <h2 id="similar">Similar products</h2>
      @if (similar.error(); as failure) {
        <app-load-error what="similar products" [failure]="failure" (retry)="similar.reload()" />
      } @else if (similar.value(); as products) {
        <ul class="product-grid">
          @for (product of products; track product.id) {
            <li><app-product-card [product]="product" /></li>
          }
        </ul>
      } @else {
        <p class="muted" role="status"><span class="spinner"></span> Loading…</p>
      }
    </aside>
  `,
  styles: `
    h2 {
      margin-block: 1.5rem 0.75rem;
    }
    ul {
      --columns: auto-fit;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SimilarPanel {
  /** A group needs no store. As a component's field, it ends with the component. */
  protected readonly similar = queryGroup(inject(CatalogQueries).similar, inject(ProductStore).id);
}
