import {
  DestroyRef,
  EnvironmentInjector,
  inject,
  InjectionToken,
  type Provider,
  type Type,
} from '@angular/core';
import {ɵhandleOf} from 'ngx-sluice/core';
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
  const scope = ɵhandleOf(store).scope as StoreScope;
  scope.injectable = true;
  if (scope.earlyErrors?.length) scope.reportEarlyErrors();
  store.initialize();
}

/**
 * A store's first request may run an interceptor that injects the store, which fails until the
 * factory has returned. Yet the store must be running when `inject` returns. In between, an
 * environment injector does one thing: it looks for the `ngOnDestroy` of what it has just stored.
 */
function startOnceInjectable(store: NgStore): void {
  const own = Object.getOwnPropertyDescriptor(store, 'ngOnDestroy');
  // A frozen store takes no property.
  if (!Reflect.defineProperty(store, 'ngOnDestroy', STARTER)) return start(store);
  unstarted.set(store, own);
  // In case some version of Angular looks later, or not at all.
  if (unstarted.size === 1)
    void Promise.resolve().then(() => unstarted.forEach((_, late) => resume(late)));
}

/** The stores that have the starter, each with the property that it hides. */
const unstarted = /* @__PURE__ */ new Map<NgStore, PropertyDescriptor | undefined>();

/** One getter for all stores, because V8 gives an object with a getter of its own a slow layout. */
const STARTER: PropertyDescriptor = {
  configurable: true,
  get(this: NgStore): unknown {
    resume(this);
    return Reflect.get(this, 'ngOnDestroy');
  },
};

function resume(store: NgStore): void {
  const own = unstarted.get(store);
  unstarted.delete(store);
  if (own) Object.defineProperty(store, 'ngOnDestroy', own);
  else Reflect.deleteProperty(store, 'ngOnDestroy');
  start(store);
}
