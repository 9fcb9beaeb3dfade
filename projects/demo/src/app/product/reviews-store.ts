import {inject, Injectable} from '@angular/core';
import {asyncSignalGroup, NgStore, transmit} from 'ngx-sluice';
import {switchMap} from 'rxjs';
import type {Review} from '../../model/product';
import {CatalogApi} from '../api/catalog-api';
import {ProductStore} from './product-store';

@Injectable()
export class ReviewsStore extends NgStore {
  readonly #api = inject(CatalogApi);
  readonly #params = inject(ProductStore).route.params;

  /** The RxJS way to run a request: your own operators, with `transmit` reporting the outcome. */
  readonly reviews = asyncSignalGroup<number, Review[]>(group => {
    group.launch
      .receive(this.#params, ({id}) => id)
      .effect(switchMap(id => this.#api.reviews(id).pipe(transmit(group))));
  });
}
