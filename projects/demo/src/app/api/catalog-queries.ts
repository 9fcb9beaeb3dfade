import {inject, Injectable} from '@angular/core';
import {query, type QueryEdit} from 'ngx-sluice/query';
import type {Product, ProductFields} from '../../model/product';
import {CatalogApi, type Filters, type ReviewCursor} from './catalog-api';

const freshMs = 60_000;

/** What the application knows of the catalogue. Every page looks at the same answers. */
@Injectable({providedIn: 'root'})
export class CatalogQueries {
  readonly #api = inject(CatalogApi);

  /**
   * `HttpClient` carries these answers to the browser, by their URL. `transferAs` would go by the
   * input, whose `since` is another instant in the server's time zone than in the visitor's.
   */
  readonly list = query((filters: Filters) => this.#api.list(filters), {freshMs});
  readonly product = query((id: number) => this.#api.product(id), {freshMs, transferAs: 'product'});
  readonly reviews = query((cursor: ReviewCursor) => this.#api.reviews(cursor), {freshMs});
  readonly similar = query((id: number) => this.#api.similar(id), {freshMs});

  /** The edits that show a product's new fields wherever it appears. */
  editProduct(id: number, fields: ProductFields): QueryEdit[] {
    const editRows = (rows: Product[]): Product[] =>
      rows.map(row => (row.id === id ? {...row, ...fields} : row));
    return [
      this.product.edit(id, product => ({...product, ...fields})),
      this.list.editAll(page => ({...page, items: editRows(page.items)})),
      this.similar.editAll(editRows),
    ];
  }
}
