import {inject, Injectable} from '@angular/core';
import {NgStore} from 'ngx-sluice';
import {draftGroup} from 'ngx-sluice/draft';
import {queryGroup} from 'ngx-sluice/query';
import {routeGroup} from 'ngx-sluice/router';
import {draftForm} from 'ngx-sluice/signal-forms';
import {CatalogApi} from '../api/catalog-api';
import {CatalogQueries} from '../api/catalog-queries';
import {faultsByField} from '../api/failure';
import {PreferencesStore} from '../preferences/preferences-store';
import {keptDraft} from './kept-draft';
import {BLANK_PRODUCT, productRules} from './product-rules';

@Injectable()
export class EditorStore extends NgStore {
  readonly #api = inject(CatalogApi);
  readonly #catalog = inject(CatalogQueries);
  readonly #preferences = inject(PreferencesStore);

  readonly route = routeGroup({initialParams: {id: 'new'}, replaceOn: ['id']});

  readonly product = queryGroup(this.#catalog.product, () => {
    const {id} = this.route.params();
    return id === 'new' ? undefined : Number(id);
  });

  readonly draft = draftGroup(this.product, {
    blank: BLANK_PRODUCT,
    save: (value, {base}) => (base ? this.#api.save(base, value) : this.#api.create(value)),
    optimistic: (value, {base}) => (base ? this.#catalog.products.edit(base.id, value) : []),
    onCreated: ({id}) => this.route.params.set({id: String(id)}),
    fieldErrors: faultsByField,
    keepIn: keptDraft,
    autosaveMs: () => (this.#preferences.autosave() ? 800 : undefined),
  });
  readonly form = draftForm(this.draft, productRules);
}
