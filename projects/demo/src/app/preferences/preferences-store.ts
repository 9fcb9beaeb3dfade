import {DOCUMENT, inject, Injectable} from '@angular/core';
import {FormControl, FormGroup} from '@angular/forms';
import {NgStore, signalState} from 'ngx-sluice';
import {formSource} from 'ngx-sluice/forms';
import {sessionStoragePart} from 'ngx-sluice/storage';
import * as z from 'zod/mini';
import {takeOverStoredTheme, type Theme, themeCookie} from './theme';

const network = z.enum(['normal', 'slow', 'failing']);

type Network = z.infer<typeof network>;

@Injectable()
export class PreferencesStore extends NgStore {
  readonly #root = inject(DOCUMENT).documentElement;

  /** In a cookie, so all tabs share it and the server renders it. */
  readonly theme = signalState<Theme>('system')
    .connect(themeCookie)
    .tap(name => this.#root.setAttribute('data-theme', name));

  /** Its controls are in two places: the page's header and the editor. */
  readonly form = new FormGroup({
    network: new FormControl<Network>('normal', {nonNullable: true}),
    autosave: new FormControl(false, {nonNullable: true}),
  });

  /** In session storage, so it affects this tab alone. The last source that has a value wins. */
  readonly network = signalState<Network>('normal')
    .connect(formSource(this.form.controls.network))
    .connect(sessionStoragePart('network', {schema: network}));

  readonly autosave = signalState(false)
    .connect(formSource(this.form.controls.autosave))
    .connect(sessionStoragePart('autosave', {schema: z.boolean()}));

  constructor() {
    super();
    takeOverStoredTheme();
  }
}
