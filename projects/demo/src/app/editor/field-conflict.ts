import {ChangeDetectionStrategy, Component, computed, inject, input} from '@angular/core';
import type {DraftConflict} from 'ngx-sluice/draft';
import type {Variant} from '../../model/product';
import {EditorStore} from './editor-store';

/** Shows both sides of the conflicts at one path, and lets the visitor choose. */
@Component({
  selector: 'app-field-conflict',
  template: `
    @for (conflict of conflicts(); track $index) {
      <div class="notice" role="group" aria-label="Conflict">
        <p role="alert">{{ label() }} was also changed by someone else.</p>
        <p>
          Yours: <b>{{ describe(conflict.mine) }}</b>
        </p>
        <button type="button" class="small" (click)="resolve('mine', conflict)">Keep mine</button>
        <p>
          Theirs: <b>{{ describe(conflict.theirs) }}</b>
        </p>
        <button type="button" class="small" (click)="resolve('theirs', conflict)">
          Take theirs
        </button>
      </div>
    }
  `,
  styles: `
    :host {
      display: contents;
    }
    .notice {
      display: grid;
      grid-template-columns: 1fr auto;
      align-items: center;
      gap: 0.4rem 0.75rem;
      margin-top: -0.5rem;
      font-size: 0.85rem;
    }
    [role='alert'] {
      grid-column: 1 / -1;
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FieldConflict {
  readonly path = input.required<string>();
  readonly label = input.required<string>();
  /** It takes the focus when the buttons go. */
  readonly field = input.required<() => {focusBoundControl(): void}>();

  readonly #draft = inject(EditorStore).draft;
  protected readonly conflicts = computed(() =>
    this.#draft.conflicts().filter(({path}) => path === this.path()),
  );

  protected resolve(side: 'mine' | 'theirs', conflict: DraftConflict): void {
    this.field()().focusBoundControl();
    this.#draft.resolve(side, conflict);
  }

  protected describe(side: unknown): string {
    const value = side as string | number | Variant | null | undefined;
    if (value === undefined) return 'removed';
    if (value === null || value === '') return 'empty';
    return typeof value === 'object' ? `${value.name}, $${value.surcharge} extra` : String(value);
  }
}
