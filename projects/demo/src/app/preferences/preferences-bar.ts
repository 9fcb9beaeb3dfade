import {TitleCasePipe} from '@angular/common';
import {ChangeDetectionStrategy, Component, inject} from '@angular/core';
import {FormsModule} from '@angular/forms';
import {AutoEditSwitch} from '../live/auto-edit-switch';
import {PreferencesStore} from './preferences-store';
import {THEMES} from './theme';

@Component({
  selector: 'app-preferences-bar',
  imports: [AutoEditSwitch, FormsModule, TitleCasePipe],
  template: `
    <app-auto-edit-switch />
    <label class="inline">
      Network
      <select [(ngModel)]="store.network">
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
      flex: 1 0 auto;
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
