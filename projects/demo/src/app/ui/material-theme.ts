import {ChangeDetectionStrategy, Component, type Provider, ViewEncapsulation} from '@angular/core';
import {MAT_FORM_FIELD_DEFAULT_OPTIONS} from '@angular/material/form-field';

export const outlinedFields: Provider = {
  provide: MAT_FORM_FIELD_DEFAULT_OPTIONS,
  useValue: {appearance: 'outline', subscriptSizing: 'dynamic'},
};

/** Applies Material's theme while it is shown, so that the other pages never load it. */
@Component({
  selector: 'app-material-theme',
  template: '',
  styleUrl: './material-theme.scss',
  host: {hidden: ''},
  // Menus and calendars open outside the page's element.
  encapsulation: ViewEncapsulation.None,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MaterialTheme {}
