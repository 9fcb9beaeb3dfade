import {TitleCasePipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, computed, inject, output} from '@angular/core';
import {ReactiveFormsModule} from '@angular/forms';
import {FormField} from '@angular/forms/signals';
import {MatInputModule} from '@angular/material/input';
import {mutationGroup} from 'ngx-sluice/query';
import {DIMENSIONS, KINDS} from '../../model/product';
import {CatalogApi} from '../api/catalog-api';
import {explain} from '../api/failure';
import {PreferencesStore} from '../preferences/preferences-store';
import {MaterialTheme, outlinedFields} from '../ui/material-theme';
import {EditorStore} from './editor-store';
import {FieldConflict} from './field-conflict';
import {VariantRows} from './variant-rows';

@Component({
  selector: 'app-editor-form',
  imports: [
    FieldConflict,
    FormField,
    MaterialTheme,
    MatInputModule,
    ReactiveFormsModule,
    TitleCasePipe,
    VariantRows,
  ],
  providers: [outlinedFields],
  templateUrl: './editor-form.html',
  styleUrl: './editor-form.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EditorForm {
  /** Emits when a save has left nothing to do here. */
  readonly done = output();

  readonly #api = inject(CatalogApi);
  readonly #store = inject(EditorStore);
  protected readonly draft = this.#store.draft;
  protected readonly form = this.#store.form;
  protected readonly autosave = inject(PreferencesStore).form.controls.autosave;
  protected readonly kinds = KINDS;
  protected readonly dimensions = DIMENSIONS;
  protected readonly explain = explain;

  /** The change comes back as a push, as anyone else's would. */
  protected readonly changeOnServer = mutationGroup((id: number) => this.#api.askColleague(id));

  protected readonly status = computed(() => {
    const conflicts = this.draft.conflicts().length;
    if (conflicts === 1) return 'Settle the conflict before you save.';
    if (conflicts) return `Settle the ${conflicts} conflicts before you save.`;
    if (this.draft.isDirty()) return 'Your changes are kept in this tab.';
    return this.draft.base() ? 'Everything is saved.' : '';
  });

  /** Autosave starts with the next change, so the earlier ones are sent now. */
  protected switchedAutosave(isOn: boolean): void {
    if (isOn && this.draft.isDirty()) void this.draft.save();
  }

  protected async submit(): Promise<void> {
    // A new product may be on no list in sight, so the editor stays, with its link.
    const isNew = !this.draft.base();
    const isSaved = await this.draft.save();
    // The save goes on when the editor is closed.
    if (this.#store.isCompleted()) return;
    if (!isSaved) this.form().errorSummary().at(0)?.fieldTree().focusBoundControl();
    else if (!isNew && !this.draft.isDirty()) this.done.emit();
  }
}
