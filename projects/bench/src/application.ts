import {
  createEnvironmentInjector,
  type EnvironmentInjector,
  type Provider,
  provideZonelessChangeDetection,
} from '@angular/core';
import {createApplication} from '@angular/platform-browser';
import {provideRouter} from '@angular/router';

export const application = await createApplication({
  providers: [provideZonelessChangeDetection(), provideRouter([])],
});

/** Stands in for a component: an injector that provides a store and can be destroyed. */
export function createScope(provider: Provider): EnvironmentInjector {
  return createEnvironmentInjector([provider], application.injector);
}

/** Lets the states flush. */
export function flush(): Promise<void> {
  return Promise.resolve();
}
