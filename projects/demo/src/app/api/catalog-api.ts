import {HttpClient} from '@angular/common/http';
import {inject, Injectable} from '@angular/core';
import {param} from 'ngx-sluice/router';
import {emitter} from 'ngx-sluice';
import {type Observable, shareReplay, tap} from 'rxjs';
import type {
  Category,
  CategorySummary,
  Product,
  ProductDetails,
  ProductFields,
  ProductPage,
  Review,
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

@Injectable({providedIn: 'root'})
export class CatalogApi {
  readonly #http = inject(HttpClient);

  /** Emits each saved product, so that stores can drop what they hold of it. */
  readonly saved = emitter<ProductDetails>().named('CatalogApi.saved');

  list({category, since, ...rest}: Filters): Observable<ProductPage> {
    const params = {
      ...rest,
      ...(category && {category}),
      ...(since && {since: param.date.format(since)}),
    };
    return this.#http.get<ProductPage>('/api/products', {params});
  }

  product(id: number): Observable<ProductDetails> {
    return this.#http.get<ProductDetails>(`/api/products/${id}`);
  }

  reviews(id: number): Observable<Review[]> {
    return this.#http.get<Review[]>(`/api/products/${id}/reviews`);
  }

  similar(id: number): Observable<Product[]> {
    return this.#http.get<Product[]>(`/api/products/${id}/similar`);
  }

  categories(): Observable<CategorySummary[]> {
    return this.#http.get<CategorySummary[]>('/api/categories');
  }

  save(id: number, fields: ProductFields): Observable<ProductDetails> {
    return this.#http.put<ProductDetails>(`/api/products/${id}`, fields).pipe(
      tap(product => this.saved.emit(product)),
      // A write cannot be taken back, so it runs to its end even if the editor is closed.
      shareReplay(1),
    );
  }
}
