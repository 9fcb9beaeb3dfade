import {computed, inject, Injectable} from '@angular/core';
import {NgStore} from 'ngx-sluice';
import {queryGroup} from 'ngx-sluice/query';
import {param, routeGroup} from 'ngx-sluice/router';
import {CatalogQueries} from '../api/catalog-queries';

@Injectable()
export class ProductStore extends NgStore {
  /** An unreadable id becomes 0, which no product has. */
  readonly route = routeGroup({initialParams: {id: 0}, codecs: {id: param.integer}});
  readonly id = computed(() => this.route.params().id);
  readonly product = queryGroup(inject(CatalogQueries).product, this.id);

  /** Only the id in the URL changes, so the tab and the side panel stay open. */
  show(id: number | null | undefined): void {
    if (id) this.route.params.set({id});
  }
}
