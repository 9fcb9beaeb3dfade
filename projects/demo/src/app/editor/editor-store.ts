import {computed, inject, Injectable} from '@angular/core';
import {NonNullableFormBuilder, Validators} from '@angular/forms';
import {ActivatedRoute} from '@angular/router';
import {asyncSignalGroup, NgStore, signalState, type StoreHooks} from 'ngx-sluice';
import {formSource} from 'ngx-sluice/forms';
import {sessionStoragePart} from 'ngx-sluice/storage';
import {LIMITS, type Product, type ProductFields} from '../../model/product';
import {CatalogApi} from '../api/catalog-api';
import {BLANK_DRAFT, type Draft, draftOf, draftSchema, isEdited} from './draft';

// eslint-disable-next-line @typescript-eslint/unbound-method -- Angular's validators use no `this`
const {required, pattern, maxLength, min, max} = Validators;
const whole = pattern(/^\d+$/);

@Injectable()
export class EditorStore extends NgStore implements StoreHooks {
  readonly #api = inject(CatalogApi);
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

  readonly product = asyncSignalGroup<void, Product>(group => {
    group.useTask(() => this.#api.product(this.#id));
    group.success.transmit(this.draft, (product, draft) => (draft.sku ? draft : draftOf(product)));
    group.launch.emit();
  });

  readonly saving = asyncSignalGroup<ProductFields, Product>(group => {
    // 'exhaust' ignores a second submit while the first is on its way.
    group.useTask(fields => this.#api.save(this.#id, fields), {concurrency: 'exhaust'});
    group.success.transmit(this.product.success).transmit(this.draft, draftOf);
  });

  readonly edited = computed(() => isEdited(this.draft(), this.product.value()));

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
    const product = this.product.value();
    if (product) this.draft.set(draftOf(product));
  }

  /** A draft without edits would only hide later changes to the product. */
  afterStoreComplete(): void {
    if (!this.edited()) this.#storage.remove();
  }
}
