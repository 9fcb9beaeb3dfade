import {computed} from '@angular/core';
import {tapResponse} from '@ngrx/operators';
import {
  patchState,
  signalStore,
  signalStoreFeature,
  withComputed,
  withHooks,
  withMethods,
  withState,
} from '@ngrx/signals';
import {rxMethod} from '@ngrx/signals/rxjs-interop';
import {pipe, switchMap, tap} from 'rxjs';
import {api, type Contestant, FILTERS, type Filters, summarize} from './catalog';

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

const withRequests = signalStoreFeature(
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
);

const NgrxStore = signalStore(
  withRequests,
  withHooks({
    onInit(store) {
      store.loadBrands();
      store.loadSizes();
      store.loadProducts(store.filters);
    },
  }),
);

/** Its requests are started by one call, and its progress is combined, as in the RxJS style. */
const StartedStore = signalStore(
  withRequests,
  withComputed(({brandsLoading, sizesLoading, productsLoading}) => ({
    loading: computed(() => brandsLoading() || sizesLoading() || productsLoading()),
  })),
  withHooks({
    onInit(store) {
      store.loadBrands();
      store.loadSizes();
      store.loadProducts(FILTERS);
    },
  }),
);

export const ngrx: Contestant = {type: NgrxStore, provider: NgrxStore};
export const ngrxStarted: Contestant = {type: StartedStore, provider: StartedStore};
