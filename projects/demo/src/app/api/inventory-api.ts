import {HttpClient} from '@angular/common/http';
import {inject, Injectable} from '@angular/core';
import {param} from 'ngx-sluice/router';
import type {Observable} from 'rxjs';
import type {Direction, SortField} from '../../model/inventory';
import type {CellField, Price} from '../../model/price';
import type {Category, Product, ProductPage} from '../../model/product';

export interface RowFilters {
  search?: string;
  categories?: Category[];
  from?: Date | null;
  to?: Date | null;
  maxStock?: number;
  sort: SortField;
  direction: Direction;
  page: number;
  size: number;
}

@Injectable({providedIn: 'root'})
export class InventoryApi {
  readonly #http = inject(HttpClient);

  rows({from, to, ...rest}: RowFilters): Observable<ProductPage> {
    const params = {
      ...rest,
      ...(from && {from: param.date.format(from)}),
      ...(to && {to: param.date.format(to)}),
    };
    return this.#http.get<ProductPage>('/api/inventory', {params});
  }

  prices(): Observable<Price[]> {
    return this.#http.get<Price[]>('/api/prices');
  }

  setCell(id: number, field: CellField, value: number): Observable<Product> {
    return this.#http.patch<Product>(`/api/products/${id}`, {[field]: value});
  }

  delete(id: number): Observable<null> {
    return this.#http.delete<null>(`/api/products/${id}`);
  }

  deleteAll(ids: number[]): Observable<null> {
    return this.#http.post<null>('/api/deletions', {ids});
  }
}
