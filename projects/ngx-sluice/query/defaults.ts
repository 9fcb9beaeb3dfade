import {
  inject,
  InjectionToken,
  Injector,
  type Provider,
  runInInjectionContext,
} from '@angular/core';
import type {QueryDefaults} from './types';

const DEFAULTS = /* @__PURE__ */ new InjectionToken<QueryDefaults>('');

/** The defaults for a query or a write that is being created. */
export function injectDefaults(): QueryDefaults {
  return inject(DEFAULTS, {optional: true}) ?? {};
}

/**
 * Sets the defaults of the queries that this injector and its children create.
 *
 * @example
 * provideQueries({retry: backoff(), onError: error => inject(Toasts).show(error)})
 */
export function provideQueries(defaults: QueryDefaults): Provider {
  const useFactory = (): QueryDefaults => {
    const injector = inject(Injector);
    const {freshMs, keepMs, maxEntries, refresh, retry, timeoutMs} = defaults;
    const onError = (error: unknown): void =>
      runInInjectionContext(injector, () => defaults.onError?.(error));
    // By name, since spreading would miss the getters of a class.
    return {freshMs, keepMs, maxEntries, refresh, retry, timeoutMs, onError};
  };
  return {provide: DEFAULTS, useFactory};
}
