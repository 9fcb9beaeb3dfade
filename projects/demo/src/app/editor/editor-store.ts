import {computed, inject, Injectable} from '@angular/core';
import {NonNullableFormBuilder, Validators} from '@angular/forms';
import {ActivatedRoute} from '@angular/router';
import {NgStore, signalState, type StoreHooks} from 'ngx-sluice';
import {formSource} from 'ngx-sluice/forms';
import {mutationGroup, Queries, queryGroup} from 'ngx-sluice/query';
import {sessionStoragePart} from 'ngx-sluice/storage';
import {LIMITS, type ProductFields} from '../../model/product';
import {CatalogApi} from '../api/catalog-api';
import {CatalogQueries} from '../api/catalog-queries';
import {BLANK_DRAFT, type Draft, draftOf, draftSchema, isEdited} from './draft';

// eslint-disable-next-line @typescript-eslint/unbound-method -- Angular's validators use no `this`
const {required, pattern, maxLength, min, max} = Validators;
const whole = pattern(/^\d+$/);

@Injectable()
export class EditorStore extends NgStore implements StoreHooks {
  readonly #api = inject(CatalogApi);
  readonly #catalog = inject(CatalogQueries);
  readonly #queries = inject(Queries);
  readonly #id = Number(inject(ActivatedRoute).snapshot.paramMap.get('id'));
  readonly #storage = sessionStoragePart<Draft>(`draft:${this.#id}`, {schema: draftSchema});

  readonly form = inject(NonNullableFormBuilder).group({
    sku: {value: '', disabled: true},
    name: ['', [required, pattern(/\S/), maxLength(LIMITS.name)]],
    description: ['', maxLength(LIMITS.description)],
    price: [BLANK_DRAFT.price, [required, whole, min(1), max(LIMITS.price)]],
    stock: [BLANK_DRAFT.stock, [required, whole, max(LIMITS.stock)]],
  });

  /** The last source that has a value wins, so a stored draft fills the blank form. */
  readonly draft = signalState(BLANK_DRAFT).connect(formSource(this.form)).connect(this.#storage);

  readonly product = queryGroup(this.#catalog.product, () => this.#id);

  readonly saving = mutationGroup((fields: ProductFields) => this.#api.save(this.#id, fields), {
    // A second submit is ignored while the first is on its way.
    concurrency: 'exhaust',
    optimistic: fields => this.#catalog.products.edit(this.#id, fields),
    onSuccess: product => {
      // A new price or stock may change any list, but the product itself needs no reload.
      this.#queries.invalidate();
      this.#catalog.product.set(product.id, product);
      this.draft.set(draftOf(product));
      this.stored.set(draftOf(product));
    },
  });

  /** The fields as the server has them. Unlike `product`, they never show an unfinished save. */
  readonly stored = signalState<Draft | undefined>(undefined);

  readonly edited = computed(() => isEdited(this.draft(), this.stored()));

  /** A form without edits follows the product, which may come from the cache and then reload. */
  afterStoreInit(): void {
    this.product.value.$.subscribe(product => {
      if (!product || this.saving.pending().length) return;
      if (!this.edited()) this.draft.set(draftOf(product));
      this.stored.set(draftOf(product));
    });
  }

  /** Resolves to whether this call saved the product. A failure shows in `saving.error`. */
  async save(): Promise<boolean> {
    this.form.markAllAsTouched();
    const {price, stock, ...texts} = this.draft();
    if (this.form.invalid || price === null || stock === null) return false;
    return this.saving.run({...texts, price, stock}).then(
      () => true,
      () => false,
    );
  }

  discard(): void {
    this.draft.update(draft => this.stored() ?? draft);
  }

  /** A draft without edits would only hide later changes to the product. */
  afterStoreComplete(): void {
    if (!this.edited()) this.#storage.remove();
  }
}
