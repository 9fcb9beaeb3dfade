import {ChangeDetectionStrategy, Component, inject, linkedSignal} from '@angular/core';
import {mutationGroup} from 'ngx-sluice/query';
import {CatalogApi} from '../api/catalog-api';
import {ProductEvents} from './product-events';

/** Makes the server edit products by itself. That holds for all tabs, and they all show it. */
@Component({
  selector: 'app-auto-edit-switch',
  template: `
    <label class="inline" title="The server changes prices and stocks by itself">
      Live edits
      <input
        #field
        type="checkbox"
        role="switch"
        [checked]="isOn()"
        [disabled]="isOn() === undefined"
        (change)="isOn.set(field.checked); switching.run(field.checked)"
      />
    </label>
  `,
  styles: `
    :host {
      display: flex;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AutoEditSwitch {
  readonly #api = inject(CatalogApi);
  readonly #onServer = inject(ProductEvents).autoEdit;

  protected readonly isOn = linkedSignal(this.#onServer);
  protected readonly switching = mutationGroup((isOn: boolean) => this.#api.setAutoEdit(isOn), {
    onError: () => this.isOn.set(this.#onServer()),
  });
}
