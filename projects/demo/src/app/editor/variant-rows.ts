import {afterNextRender, ChangeDetectionStrategy, Component, inject, Injector} from '@angular/core';
import {FormField} from '@angular/forms/signals';
import {MatInputModule} from '@angular/material/input';
import {EditorStore} from './editor-store';
import {FieldConflict} from './field-conflict';

@Component({
  selector: 'app-variant-rows',
  imports: [FieldConflict, FormField, MatInputModule],
  template: `
    @for (variant of variants; track variant) {
      @let label = 'Variant ' + ($index + 1);
      @let path = 'variants.' + $index;
      <div class="row" role="group" [attr.aria-label]="label">
        <mat-form-field>
          <mat-label>Variant</mat-label>
          <input matInput [formField]="variant.name" />
          <mat-error>{{ variant.name().errors().at(0)?.message }}</mat-error>
        </mat-form-field>
        <mat-form-field>
          <mat-label>Extra ($)</mat-label>
          <input matInput type="number" [formField]="variant.surcharge" />
          <mat-error>{{ variant.surcharge().errors().at(0)?.message }}</mat-error>
        </mat-form-field>
        <!-- The row is about to go, so another button takes the focus. -->
        <button type="button" aria-label="Remove" (click)="adder.focus(); remove($index)">×</button>
      </div>
      <app-field-conflict [path]="path" [label]="label" [field]="variants" />
      <app-field-conflict path="{{ path }}.name" [label]="label" [field]="variant.name" />
      <app-field-conflict path="{{ path }}.surcharge" label="Extra" [field]="variant.surcharge" />
    }
    <app-field-conflict path="variants" label="A variant" [field]="variants" />
    @for (error of variants().errors(); track $index) {
      <p class="notice failure">{{ error.message }}</p>
    }
    <button #adder type="button" class="small" (click)="add()">Add a variant</button>
  `,
  styles: `
    :host {
      display: grid;
      gap: 1rem;
    }
    .row {
      display: grid;
      grid-template-columns: minmax(0, 1fr) 6.5rem auto;
      align-items: start;
      gap: 0.5rem;
    }
    .row button {
      height: 44px;
    }
    .small {
      justify-self: start;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class VariantRows {
  readonly #injector = inject(Injector);
  protected readonly variants = inject(EditorStore).form.variants;

  /** The row has no id until the server gives it one. */
  protected add(): void {
    this.variants().value.update(rows => [...rows, {name: '', surcharge: 0}]);
    const added = this.variants[this.variants.length - 1];
    afterNextRender(() => added.name().focusBoundControl(), {injector: this.#injector});
  }

  protected remove(index: number): void {
    this.variants().value.update(rows => rows.filter((_, each) => each !== index));
  }
}
