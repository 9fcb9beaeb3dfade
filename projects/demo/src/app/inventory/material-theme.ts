import {ChangeDetectionStrategy, Component, ViewEncapsulation} from '@angular/core';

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
