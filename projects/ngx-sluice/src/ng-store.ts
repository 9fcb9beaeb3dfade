import {DestroyRef, inject, InjectionToken, untracked} from '@angular/core';
import {Store, ɵhandleOf, ɵsetUntrack, type ɵStoreHandle} from 'ngx-sluice/core';
import {StoreScope} from './store-scope';

/** Lets the devtools hear of each store, before its fields exist. */
export const STORE_CREATED = /* @__PURE__ */ new InjectionToken<(store: Store) => void>('');

/** The class that `provideNgStore` is constructing right now. */
let typeBeingProvided: unknown;

/** Runs `construct`, and lets the store of that type know that its provider will start it. */
export function constructProvided(type: unknown, construct: () => NgStore): NgStore {
  const outer = typeBeingProvided;
  typeBeingProvided = type;
  try {
    return construct();
  } finally {
    typeBeingProvided = outer;
  }
}

/**
 * A store that completes with the component or injector that provides it.
 *
 * @example
 * ```ts
 * @Injectable()
 * export class CounterStore extends NgStore {
 *   readonly count = signalState(0);
 * }
 * // providers: [provideNgStore(CounterStore)]
 * ```
 */
export abstract class NgStore extends Store {
  #unregister: (() => void) | undefined;

  constructor() {
    // Before collection starts, so that a missing injection context leaves nothing open.
    const scope = new StoreScope(new.target === typeBeingProvided);
    super();
    ɵsetUntrack(untracked);
    (ɵhandleOf(this) as ɵStoreHandle).attach(scope, NgStore);
    this.#unregister = inject(DestroyRef).onDestroy(() => {
      this.#unregister = undefined;
      this.complete();
    });
    inject(STORE_CREATED, {optional: true})?.(this);
  }

  /** Ends all links and requests. Destroying the store's provider does it for you. */
  override complete(): this {
    // A store that is completed early must not stay referenced by a long-lived injector.
    this.unregisterOnDestroy();
    return super.complete();
  }

  /** Lets the store outlive its provider. Completing it is then up to you. */
  unregisterOnDestroy(): this {
    this.#unregister?.();
    this.#unregister = undefined;
    return this;
  }
}
