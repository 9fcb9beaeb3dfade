import type {Provider, Type} from '@angular/core';
import {type Observable, of} from 'rxjs';

export interface Filters {
  search: string;
  page: number;
}

export const FILTERS: Filters = {search: '', page: 1};

export const api = {
  brands: (): Observable<string[]> => of(['Acme', 'Borealis']),
  sizes: (): Observable<number[]> => of([38, 40, 42]),
  products: ({page}: Filters): Observable<string[]> => of([`Product ${page}`]),
};

export function summarize(
  brands: string[] = [],
  sizes: number[] = [],
  products: string[] = [],
): string {
  return `${brands.length} brands, ${sizes.length} sizes, ${products.join()}`;
}

export const LOADED = '2 brands, 3 sizes, Product 1';

/** A store with three requests, their progress and errors, and a combined state. */
export interface Contestant {
  type: Type<{summary(): string; loading?(): boolean}>;
  provider: Provider;
}
