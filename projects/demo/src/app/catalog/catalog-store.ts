import {inject, Injectable} from '@angular/core';
import {asyncSignalGroup, emitter, NgStore} from 'ngx-sluice';
import {param, routeFiltersGroup} from 'ngx-sluice/router';
import {debounceTime} from 'rxjs';
import {CATEGORIES, LIMITS, type ProductPage, SORTS} from '../../model/product';
import {CatalogApi, type Filters} from '../api/catalog-api';

const price = param.checked(param.integer, amount => amount >= 0 && amount <= LIMITS.price);

@Injectable()
export class CatalogStore extends NgStore {
  readonly #api = inject(CatalogApi);

  readonly query = routeFiltersGroup<Filters>({
    initialQueryParams: {
      search: '',
      category: '',
      minPrice: 0,
      maxPrice: LIMITS.price,
      inStock: false,
      since: null,
      sort: 'featured',
      page: 1,
    },
    // Anyone can edit a URL. What a codec refuses becomes the default, and never reaches the API.
    codecs: {
      search: param.checked(param.string, text => text.length <= LIMITS.search),
      category: param.oneOf(['', ...CATEGORIES]),
      minPrice: price,
      maxPrice: price,
      since: param.date,
      sort: param.oneOf(SORTS),
      page: param.checked(param.integer, page => page >= 1),
    },
    controlOperators: {search: [debounceTime(250)]},
    resetOnChange: ['page'],
    replaceOn: ['minPrice', 'maxPrice'],
  });

  readonly products = asyncSignalGroup<Filters, ProductPage>(group => {
    group.useTask(filters => this.#api.list(filters)).useCache(60);
    group.launch.receive(this.query.filters);
  });

  readonly productSaved = emitter<unknown>()
    .receive(this.#api.saved)
    .tap(() => this.products.invalidate().reload());
}
