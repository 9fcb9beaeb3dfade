import {ChangeDetectionStrategy, Component, inject, input} from '@angular/core';
import {RouterLink} from '@angular/router';
import type {Product} from '../../model/product';
import {CatalogQueries} from '../api/catalog-queries';
import {ProductArt} from './product-art';

@Component({
  selector: 'app-product-card',
  imports: [ProductArt, RouterLink],
  template: `
    @let item = product();
    <app-product-art [product]="item" />
    <div class="text">
      <h3>
        <a [routerLink]="['/products', item.id, 'overview']">{{ item.name }}</a>
      </h3>
      <p class="muted">
        {{ item.colour }} · <span data-testid="sku">{{ item.sku }}</span>
      </p>
      <p class="facts">
        <strong>\${{ item.price }}</strong>
        @if (!item.stock) {
          <span class="sold-out">Sold out</span>
        } @else if (item.rating) {
          <span class="muted" role="img" aria-label="Rated {{ item.rating }} of 5">
            <span class="stars">★</span> {{ item.rating.toFixed(1) }}
          </span>
        }
      </p>
    </div>
    <div class="action"><ng-content /></div>
  `,
  styleUrl: './product-card.css',
  host: {class: 'card', '(pointerenter)': 'prefetch()'},
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProductCard {
  readonly product = input.required<Product>();
  readonly #queries = inject(CatalogQueries);

  /** By the time of the click, the product's page has its data. */
  protected prefetch(): void {
    void this.#queries.product.fetch(this.product().id);
  }
}
