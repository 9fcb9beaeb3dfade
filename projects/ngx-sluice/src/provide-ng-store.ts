import {
  DestroyRef,
  EnvironmentInjector,
  inject,
  InjectionToken,
  type Provider,
  type Type,
} from '@angular/core';
import {ɵhandleOf} from 'ngx-sluice/core';
import {constructProvided, type NgStore} from './ng-store';
import type {StoreScope} from './store-scope';

/** Provides a store that is marked as ready and initialized when it is first injected. */
export function provideNgStore(type: Type<NgStore>): Provider {
  // Angular constructs it under a second token, so that constructor parameters are injected too.
  const instance = new InjectionToken<NgStore>(type.name);
  const useFactory = (): NgStore => {
    const store = constructProvided(type, () => inject(instance)).markAsReady();
    if (inject(DestroyRef) instanceof EnvironmentInjector) startOnceInjectable(store);
    else start(store);
    return store;
  };
  return [
    {provide: instance, useClass: type},
    {provide: type, useFactory},
  ];
}

/** What each store that could not start has thrown. */
const failures = /* @__PURE__ */ new WeakMap<NgStore, unknown>();

/** A store that has the starter in place of its `ngOnDestroy`. */
interface Unstarted {
  /** Let go of once it has started, so that the microtask keeps no store alive. */
  store: NgStore | undefined;
  /** The property that the starter hides. */
  readonly hidden: PropertyDescriptor | undefined;
}

const unstarted = /* @__PURE__ */ new Map<NgStore, Unstarted>();

function start(store: NgStore): void {
  // A component's injector keeps the instance, and calls the factory again.
  if (failures.has(store)) throw failures.get(store);
  scopeOf(store).markAsInjectable();
  try {
    store.initialize();
  } catch (error) {
    if (store.isCompleted()) failures.set(store, error);
    throw error;
  }
}

/**
 * A store's first request may run an interceptor that injects the store, which fails until the
 * factory has returned. Yet the store must be running when `inject` returns. In between, an
 * environment injector does one thing: it looks for the `ngOnDestroy` of what it has just stored.
 */
function startOnceInjectable(store: NgStore): void {
  const hidden = Object.getOwnPropertyDescriptor(store, 'ngOnDestroy');
  const hasStarter = Reflect.defineProperty(store, 'ngOnDestroy', STARTER);
  // A frozen store takes no property.
  if (!hasStarter) return start(store);
  const entry: Unstarted = {store, hidden};
  unstarted.set(store, entry);
  // In case some version of Angular looks later, or not at all. Each store has a microtask of its
  // own, so that it starts in the async context of its own render.
  void Promise.resolve().then(() => resume(entry));
}

/** One getter for all stores, because V8 gives an object with a getter of its own a slow layout. */
const STARTER: PropertyDescriptor = {
  configurable: true,
  get(this: NgStore): unknown {
    resume(unstarted.get(this));
    return Reflect.get(this, 'ngOnDestroy');
  },
};

function resume(entry: Unstarted | undefined): void {
  if (!entry?.store) return;
  const {store, hidden} = entry;
  entry.store = undefined;
  unstarted.delete(store);
  if (hidden) Object.defineProperty(store, 'ngOnDestroy', hidden);
  else Reflect.deleteProperty(store, 'ngOnDestroy');
  try {
    start(store);
  } finally {
    if (failures.has(store)) failOnEachInjection(store);
  }
}

/** The injector calls no factory twice, but it looks for `ngOnDestroy` whenever it is asked. */
function failOnEachInjection(store: NgStore): void {
  const ngOnDestroy: unknown = Reflect.get(store, 'ngOnDestroy');
  Reflect.defineProperty(store, 'ngOnDestroy', {
    configurable: true,
    enumerable: false,
    get(): unknown {
      // This time the injector means to call it.
      if (scopeOf(store).isGone) return ngOnDestroy;
      throw failures.get(store);
    },
  });
}

function scopeOf(store: NgStore): StoreScope {
  return ɵhandleOf(store).scope as StoreScope;
}
