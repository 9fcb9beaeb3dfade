import {inject, Injectable} from '@angular/core';
import {asyncSignalGroup, emitter, NgStore} from 'ngx-sluice';
import {param, routeGroup} from 'ngx-sluice/router';
import type {ProductDetails} from '../../model/product';
import {CatalogApi} from '../api/catalog-api';

@Injectable()
export class ProductStore extends NgStore {
  readonly #api = inject(CatalogApi);

  /** An unreadable id becomes 0, which no product has. */
  readonly route = routeGroup({initialParams: {id: 0}, codecs: {id: param.integer}});

  readonly product = asyncSignalGroup<number, ProductDetails>(group => {
    group.useTask(id => this.#api.product(id)).useCache(60);
    group.launch.receive(this.route.params, ({id}) => id);
  });

  readonly productSaved = emitter<ProductDetails>()
    .receive(this.#api.saved)
    .tap(({id}) => this.product.invalidate(id).reload());

  /** Only the id in the URL changes, so the tab and the side panel stay open. */
  show(id: number | null): void {
    if (id !== null) this.route.params.set({id});
  }
}
