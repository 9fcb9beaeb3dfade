import {inject, Injectable} from '@angular/core';
import {Queries, query, type QueryEdit, records} from 'ngx-sluice/query';
import type {ProductPage} from '../../model/product';
import {ProductEvents} from '../live/product-events';
import {CatalogApi, type Filters, type ReviewCursor} from './catalog-api';
import {InventoryApi, type RowFilters} from './inventory-api';

/** What the application knows of the catalogue. Every page looks at the same answers. */
@Injectable({providedIn: 'root'})
export class CatalogQueries {
  readonly #api = inject(CatalogApi);
  readonly #inventoryApi = inject(InventoryApi);

  /**
   * `HttpClient` carries these answers to the browser, by their URL. `transferAs` would go by the
   * input, whose `since` is another instant in the server's time zone than in the visitor's.
   */
  readonly list = query((filters: Filters) => this.#api.list(filters));
  readonly product = query((id: number) => this.#api.product(id), {transferAs: 'product'});
  readonly reviews = query((cursor: ReviewCursor) => this.#api.reviews(cursor));
  readonly similar = query((id: number) => this.#api.similar(id));
  readonly inventory = query((filters: RowFilters) => this.#inventoryApi.rows(filters));

  /** The products, wherever they appear. */
  readonly products = records({
    in: [this.product, this.similar, [this.list, 'items'], [this.inventory, 'items']],
    version: product => product.version,
  });

  constructor() {
    const events = inject(ProductEvents);
    const queries = inject(Queries);
    events.changed.subscribe(product => this.products.put(product));
    // Only the server knows where a new product belongs.
    events.created.subscribe(() => queries.invalidate());
    events.missed.subscribe(() => queries.invalidate());
    events.deleted.subscribe(id => {
      this.products.remove(id);
      // Others move up, and have new neighbours.
      queries.invalidate();
    });
  }

  /** The edits that hide products. A page's `total` is no row, so `records` leaves it alone. */
  hide(ids: number[]): QueryEdit[] {
    const countOut = (page: ProductPage): ProductPage => {
      const hidden = page.items.filter(({id}) => ids.includes(id)).length;
      return hidden ? {...page, total: page.total - hidden} : page;
    };
    return [
      this.list.editAll(countOut),
      this.inventory.editAll(countOut),
      this.products.editRemove(ids),
    ];
  }
}
