import {DOCUMENT, inject, Injectable} from '@angular/core';
import {NgStore, signalState} from 'ngx-sluice';
import {sessionStoragePart} from 'ngx-sluice/storage';
import * as z from 'zod/mini';
import {takeOverStoredTheme, type Theme, themeCookie} from './theme';

const network = z.enum(['normal', 'slow', 'failing']);

@Injectable()
export class PreferencesStore extends NgStore {
  readonly #root = inject(DOCUMENT).documentElement;

  /** In a cookie, so all tabs share it and the server renders it. */
  readonly theme = signalState<Theme>('system')
    .connect(themeCookie)
    .tap(name => this.#root.setAttribute('data-theme', name));

  /** In session storage, so it affects this tab alone. */
  readonly network = signalState<z.infer<typeof network>>('normal').connect(
    sessionStoragePart('network', {schema: network}),
  );

  constructor() {
    super();
    takeOverStoredTheme();
  }
}
