import {computed, inject, Injectable} from '@angular/core';
import {NgStore} from 'ngx-sluice';
import {pagesGroup} from 'ngx-sluice/query';
import {CatalogQueries} from '../api/catalog-queries';
import {ProductStore} from './product-store';

@Injectable()
export class ReviewsStore extends NgStore {
  readonly #productId = inject(ProductStore).id;

  readonly reviews = pagesGroup(
    inject(CatalogQueries).reviews,
    () => ({productId: this.#productId(), before: null}),
    {
      next: ({nextBefore}, cursor) =>
        nextBefore === null ? undefined : {...cursor, before: nextBefore},
    },
  );

  readonly items = computed(() => this.reviews.pages().flatMap(page => page.items));
}
