import {computed, type Provider, type Type} from '@angular/core';
import {tapResponse} from '@ngrx/operators';
import {
  patchState,
  signalStore,
  withComputed,
  withHooks,
  withMethods,
  withState,
} from '@ngrx/signals';
import {rxMethod} from '@ngrx/signals/rxjs-interop';
import {asyncSignalGroup, NgStore, provideNgStore, signalState} from 'ngx-sluice';
import {type Observable, of, pipe, switchMap, tap} from 'rxjs';

interface Filters {
  search: string;
  page: number;
}

const api = {
  brands: (): Observable<string[]> => of(['Acme', 'Borealis']),
  sizes: (): Observable<number[]> => of([38, 40, 42]),
  products: ({page}: Filters): Observable<string[]> => of([`Product ${page}`]),
};

function summarize(brands: string[] = [], sizes: number[] = [], products: string[] = []): string {
  return `${brands.length} brands, ${sizes.length} sizes, ${products.join()}`;
}

export const LOADED = '2 brands, 3 sizes, Product 1';

/** The same store twice: filters, three requests with progress and errors, and a combined state. */
export interface Contestant {
  type: Type<{summary(): string}>;
  provider: Provider;
}

class SluiceStore extends NgStore {
  readonly filters = signalState<Filters>({search: '', page: 1});
  readonly brands = asyncSignalGroup<void, string[]>(group =>
    group.useTask(api.brands).launch.emit(),
  );
  readonly sizes = asyncSignalGroup<void, number[]>(group =>
    group.useTask(api.sizes).launch.emit(),
  );
  readonly products = asyncSignalGroup<Filters, string[]>(group => {
    group.useTask(api.products).launch.receive(this.filters);
  });
  readonly summary = signalState('', summary => {
    summary.select(this.brands.value, this.sizes.value, this.products.value, summarize);
  });
}

/** An async group makes its signals on first use, and a page with spinners and errors uses them all. */
class FullyShownStore extends SluiceStore {
  afterStoreInit(): void {
    for (const group of [this.brands, this.sizes, this.products]) {
      group.state();
      group.error();
    }
  }
}

interface State {
  filters: Filters;
  brands: string[];
  brandsLoading: boolean;
  brandsError: unknown;
  sizes: number[];
  sizesLoading: boolean;
  sizesError: unknown;
  products: string[];
  productsLoading: boolean;
  productsError: unknown;
}

const NgrxStore = signalStore(
  withState<State>({
    filters: {search: '', page: 1},
    brands: [],
    brandsLoading: false,
    brandsError: null,
    sizes: [],
    sizesLoading: false,
    sizesError: null,
    products: [],
    productsLoading: false,
    productsError: null,
  }),
  withComputed(({brands, sizes, products}) => ({
    summary: computed(() => summarize(brands(), sizes(), products())),
  })),
  withMethods(store => ({
    loadBrands: rxMethod<void>(
      pipe(
        tap(() => patchState(store, {brandsLoading: true, brandsError: null})),
        switchMap(() =>
          api.brands().pipe(
            tapResponse({
              next: brands => patchState(store, {brands, brandsLoading: false}),
              error: brandsError => patchState(store, {brandsError, brandsLoading: false}),
            }),
          ),
        ),
      ),
    ),
    loadSizes: rxMethod<void>(
      pipe(
        tap(() => patchState(store, {sizesLoading: true, sizesError: null})),
        switchMap(() =>
          api.sizes().pipe(
            tapResponse({
              next: sizes => patchState(store, {sizes, sizesLoading: false}),
              error: sizesError => patchState(store, {sizesError, sizesLoading: false}),
            }),
          ),
        ),
      ),
    ),
    loadProducts: rxMethod<Filters>(
      pipe(
        tap(() => patchState(store, {productsLoading: true, productsError: null})),
        switchMap(filters =>
          api.products(filters).pipe(
            tapResponse({
              next: products => patchState(store, {products, productsLoading: false}),
              error: productsError => patchState(store, {productsError, productsLoading: false}),
            }),
          ),
        ),
      ),
    ),
  })),
  withHooks({
    onInit(store) {
      store.loadBrands();
      store.loadSizes();
      store.loadProducts(store.filters);
    },
  }),
);

export const sluice: Contestant = {type: SluiceStore, provider: provideNgStore(SluiceStore)};
export const ngrx: Contestant = {type: NgrxStore, provider: NgrxStore};
export const fullyShown: Contestant = {
  type: FullyShownStore,
  provider: provideNgStore(FullyShownStore),
};
