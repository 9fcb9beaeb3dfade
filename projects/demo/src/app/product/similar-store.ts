import {inject, Injectable} from '@angular/core';
import {asyncSignalGroup, NgStore} from 'ngx-sluice';
import type {Product} from '../../model/product';
import {CatalogApi} from '../api/catalog-api';
import {ProductStore} from './product-store';

@Injectable()
export class SimilarStore extends NgStore {
  readonly #api = inject(CatalogApi);
  readonly #product = inject(ProductStore).product.value;

  /** Follows the product itself and not its id, because a new price means new neighbours. */
  readonly similar = asyncSignalGroup<Product | undefined, Product[]>(group => {
    group.useTask(product => (product ? this.#api.similar(product.id) : []));
    group.launch.receive(this.#product);
  });
}
