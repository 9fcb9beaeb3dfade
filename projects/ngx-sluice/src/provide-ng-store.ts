import {inject, InjectionToken, type Provider, type Type} from '@angular/core';
import type {NgStore} from './ng-store';

/** Provides a store that is marked as ready and initialized when it is first injected. */
export function provideNgStore(store: Type<NgStore>): Provider {
  // Angular constructs it under a second token, so that constructor parameters are injected too.
  const instance = new InjectionToken<NgStore>(store.name);
  return [
    {provide: instance, useClass: store},
    {provide: store, useFactory: (): NgStore => inject(instance).initialize()},
  ];
}
