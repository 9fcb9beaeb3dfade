import {
  DestroyRef,
  EnvironmentInjector,
  inject,
  InjectionToken,
  type Provider,
  type Type,
} from '@angular/core';
import {ɵstoreHandleOf} from 'ngx-sluice/core';
import type {NgStore} from './ng-store';
import type {StoreScope} from './store-scope';

/** Provides a store that is marked as ready and initialized when it is first injected. */
export function provideNgStore(type: Type<NgStore>): Provider {
  // Angular constructs it under a second token, so that constructor parameters are injected too.
  const instance = new InjectionToken<NgStore>(type.name);
  const useFactory = (): NgStore => {
    const store = inject(instance).markAsReady();
    if (inject(DestroyRef) instanceof EnvironmentInjector) startOnceInjectable(store);
    else start(store);
    return store;
  };
  return [
    {provide: instance, useClass: type},
    {provide: type, useFactory},
  ];
}

function start(store: NgStore): void {
  (ɵstoreHandleOf(store).scope as StoreScope).markAsInjectable();
  store.initialize();
}

/**
 * A store's first request may run an interceptor that injects the store, which fails until the
 * factory has returned. Yet the store must be running when `inject` returns. In between, an
 * environment injector does one thing: it looks for the `ngOnDestroy` of what it has just stored.
 */
function startOnceInjectable(store: NgStore): void {
  const own = Object.getOwnPropertyDescriptor(store, 'ngOnDestroy');
  let started = false;
  const startOnce = (): unknown => {
    if (!started) {
      started = true;
      if (own) Object.defineProperty(store, 'ngOnDestroy', own);
      else Reflect.deleteProperty(store, 'ngOnDestroy');
      start(store);
    }
    return Reflect.get(store, 'ngOnDestroy');
  };
  // A frozen store takes no property.
  if (!Reflect.defineProperty(store, 'ngOnDestroy', {configurable: true, get: startOnce}))
    start(store);
  // In case some version of Angular looks later, or not at all.
  else void Promise.resolve().then(startOnce);
}
