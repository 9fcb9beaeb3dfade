import {HttpClient} from '@angular/common/http';
import {inject, Injectable} from '@angular/core';
import {param} from 'ngx-sluice/router';
import type {Observable} from 'rxjs';
import type {
  Category,
  CategorySummary,
  Product,
  ProductDetails,
  ProductFields,
  ProductPage,
  ReviewPage,
  Sort,
} from '../../model/product';

export interface Filters {
  search: string;
  category: Category | '';
  minPrice: number;
  maxPrice: number;
  inStock: boolean;
  since: Date | null;
  sort: Sort;
  page: number;
}

export interface ReviewCursor {
  productId: number;
  /** `null` for the first page. */
  before: number | null;
}

@Injectable({providedIn: 'root'})
export class CatalogApi {
  readonly #http = inject(HttpClient);

  list({category, since, ...rest}: Filters): Observable<ProductPage> {
    const params = {
      ...rest,
      ...(category && {category}),
      ...(since && {since: param.date.format(since)}),
    };
    return this.#http.get<ProductPage>('/api/products', {params});
  }

  product(id: number): Observable<ProductDetails> {
    // The query carries this answer to the browser itself, so `HttpClient` need not.
    return this.#http.get<ProductDetails>(`/api/products/${id}`, {transferCache: false});
  }

  reviews({productId, before}: ReviewCursor): Observable<ReviewPage> {
    const params = {...(before !== null && {before})};
    return this.#http.get<ReviewPage>(`/api/products/${productId}/reviews`, {params});
  }

  similar(id: number): Observable<Product[]> {
    return this.#http.get<Product[]>(`/api/products/${id}/similar`);
  }

  categories(): Observable<CategorySummary[]> {
    return this.#http.get<CategorySummary[]>('/api/categories');
  }

  setAutoEdit(autoEdit: boolean): Observable<null> {
    return this.#http.put<null>('/api/colleague', {autoEdit});
  }

  /** Makes the server change a product, as another visitor might. */
  askColleague(id: number): Observable<null> {
    return this.#http.post<null>(`/api/products/${id}/colleague`, null);
  }

  create(fields: ProductFields): Observable<ProductDetails> {
    return this.#http.post<ProductDetails>('/api/products', fields);
  }

  /** The server answers 409 if the product is no longer at this version. */
  save({id, version}: Product, fields: ProductFields): Observable<ProductDetails> {
    return this.#http.put<ProductDetails>(`/api/products/${id}`, {...fields, version});
  }
}
