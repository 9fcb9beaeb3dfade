import {isPlatformBrowser} from '@angular/common';
import {
  DestroyRef,
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  NgZone,
  PLATFORM_ID,
  provideEnvironmentInitializer,
} from '@angular/core';
import {type Store, ɵSTORE_CREATED} from 'ngx-sluice';
import {ɵinspector} from 'ngx-sluice/core';
import {findExtension} from './extension';
import {Session} from './session';

/** The settings of `provideSluiceDevtools`. */
export interface SluiceDevtoolsOptions {
  /** What the extension calls this application. By default, the page's title. */
  name?: string;
  /** How many entries are kept, at least 2. By default 200. */
  maxAge?: number;
}

/**
 * Shows every `NgStore` in the Redux DevTools browser extension. Without the extension, and on the
 * server, it does nothing.
 *
 * @example
 * bootstrapApplication(App, {providers: [provideSluiceDevtools({name: 'Shop'})]});
 */
export function provideSluiceDevtools(options: SluiceDevtoolsOptions = {}): EnvironmentProviders {
  return makeEnvironmentProviders([
    {provide: ɵSTORE_CREATED, useFactory: () => connect(options)},
    provideEnvironmentInitializer(() => void inject(ɵSTORE_CREATED)),
  ]);
}

function connect({name, maxAge = 200}: SluiceDevtoolsOptions): ((store: Store) => void) | null {
  if (!isPlatformBrowser(inject(PLATFORM_ID))) return null;
  const extension = findExtension();
  if (!extension) return null;

  // The extension listens to every message in the window, each of which would run change detection.
  const session = inject(NgZone).runOutsideAngular(
    () => new Session(extension, name, Math.max(2, maxAge)),
  );
  inject(DestroyRef).onDestroy(() => session.close());
  return store => session.watch(ɵinspector.inspect(store));
}
