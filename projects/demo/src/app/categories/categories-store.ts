import {inject, Injectable} from '@angular/core';
import type {CanActivateFn} from '@angular/router';
import {asyncSignalGroup, NgStore} from 'ngx-sluice';
import type {CategorySummary} from '../../model/product';
import {CatalogApi} from '../api/catalog-api';

/** Provided by the application, so that a guard can use it before its page exists. */
@Injectable()
export class CategoriesStore extends NgStore {
  readonly #api = inject(CatalogApi);

  readonly categories = asyncSignalGroup<void, CategorySummary[]>(group => {
    group.useTask(() => this.#api.categories());
  });
}

/** Keeps the visitor where they are until the page has something to show: data or an error. */
export const awaitCategories: CanActivateFn = async () => {
  await Promise.allSettled([inject(CategoriesStore).categories.run()]);
  return true;
};
