import {TitleCasePipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {FormsModule, ReactiveFormsModule} from '@angular/forms';
import {PreferencesStore} from './preferences-store';
import {THEMES} from './theme';

@Component({
  selector: 'app-preferences-bar',
  imports: [FormsModule, ReactiveFormsModule, TitleCasePipe],
  template: `
    <label class="inline">
      Network
      <select [formControl]="store.form.controls.network">
        <option value="normal">Normal</option>
        <option value="slow">Slow</option>
        <option value="failing">Failing</option>
      </select>
    </label>
    <label class="inline">
      Theme
      <select [(ngModel)]="store.theme">
        <!-- The attribute is for the server's HTML, which cannot hold a select's value. -->
        @for (theme of themes; track theme) {
          <option [value]="theme" [attr.selected]="theme === store.theme() ? '' : null">
            {{ theme | titlecase }}
          </option>
        }
      </select>
    </label>
  `,
  styles: `
    :host {
      display: flex;
      flex-wrap: wrap;
      justify-content: end;
      gap: 0.5rem 1rem;
      max-width: 100%;
    }
    @media (max-width: 46rem) {
      :host {
        justify-content: space-between;
        width: 100%;
      }
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PreferencesBar {
  protected readonly store = inject(PreferencesStore);
  protected readonly themes = THEMES;
}
