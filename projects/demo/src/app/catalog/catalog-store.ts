import {inject, Injectable} from '@angular/core';
import {NgStore} from 'ngx-sluice';
import {queryGroup} from 'ngx-sluice/query';
import {param, routeFiltersGroup} from 'ngx-sluice/router';
import {debounceTime} from 'rxjs';
import {CATEGORIES, LIMITS, SORTS} from '../../model/product';
import type {Filters} from '../api/catalog-api';
import {CatalogQueries} from '../api/catalog-queries';

const price = param.checked(param.integer, amount => amount >= 0 && amount <= LIMITS.price);

@Injectable()
export class CatalogStore extends NgStore {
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

  readonly products = queryGroup(inject(CatalogQueries).list, this.query.filters, {
    // The last page stays on the screen while the next one loads.
    placeholder: (_, previous) => previous,
  });
}
