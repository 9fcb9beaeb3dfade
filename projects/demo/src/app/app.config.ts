import {provideHttpClient, withFetch, withInterceptors} from '@angular/common/http';
import {
  type ApplicationConfig,
  mergeApplicationConfig,
  provideBrowserGlobalErrorListeners,
} from '@angular/core';
import {provideClientHydration, withEventReplay} from '@angular/platform-browser';
import {provideRouter, withInMemoryScrolling, withRouterConfig} from '@angular/router';
import {provideNgStore, provideRequestCookies} from 'ngx-sluice';
import {provideQueries} from 'ngx-sluice/query';
import {routes} from './app.routes';
import {CategoriesStore} from './categories/categories-store';
import {devtools} from './devtools';
import {PreferencesStore} from './preferences/preferences-store';
import {simulateNetwork} from './preferences/simulate-network';

export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideRouter(
      routes,
      withInMemoryScrolling({scrollPositionRestoration: 'enabled'}),
      // Without it, a Back that is refused overwrites the entry that it led to.
      withRouterConfig({canceledNavigationResolution: 'computed'}),
    ),
    provideHttpClient(withFetch(), withInterceptors([simulateNetwork])),
    provideRequestCookies(),
    provideQueries({freshMs: 60_000}),
    provideNgStore(PreferencesStore),
    provideNgStore(CategoriesStore),
    devtools,
  ],
};

export const hydratedConfig = mergeApplicationConfig(appConfig, {
  providers: [provideClientHydration(withEventReplay())],
});
