import {DOCUMENT, inject, Injectable} from '@angular/core';
import {NgStore, signalState} from 'ngx-sluice';
import {localStoragePart, sessionStoragePart} from 'ngx-sluice/storage';
import * as z from 'zod/mini';

const theme = z.enum(['system', 'light', 'dark']);
const network = z.enum(['normal', 'slow', 'failing']);

@Injectable()
export class PreferencesStore extends NgStore {
  readonly #root = inject(DOCUMENT).documentElement;

  /** In local storage, so all tabs share it. */
  readonly theme = signalState<z.infer<typeof theme>>('system')
    .connect(localStoragePart('theme', {schema: theme}))
    .tap(name => this.#root.setAttribute('data-theme', name));

  /** In session storage, so it affects this tab alone. */
  readonly network = signalState<z.infer<typeof network>>('normal').connect(
    sessionStoragePart('network', {schema: network}),
  );
}
