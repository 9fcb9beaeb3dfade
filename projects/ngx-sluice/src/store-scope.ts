import {
  DestroyRef,
  ElementRef,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injector,
  PendingTasks,
  runInInjectionContext,
  untracked,
} from '@angular/core';
import type {ɵScope} from 'ngx-sluice/core';

/** Gives a store's items its injector, Angular's error handling and the application's stability. */
export class StoreScope implements ɵScope {
  readonly #injector = inject(Injector);
  readonly #lifetime = currentLifetime();
  // Injected now: a destroyed injector cannot be asked, and teardown may fail too.
  readonly #errorHandler = inject(ErrorHandler, {optional: true});
  readonly #pendingTasks = inject(PendingTasks, {optional: true});

  run(callback: () => void): void {
    const lifetime = this.#lifetime;
    // Angular refuses to enter an environment injector that is being destroyed.
    const gone = lifetime instanceof EnvironmentInjector && lifetime.destroyed;
    untracked(gone ? callback : () => runInInjectionContext(this.#injector, callback));
  }

  report(error: unknown): void {
    if (!this.#errorHandler) throw error;
    this.#errorHandler.handleError(error);
  }

  block(): (() => void) | undefined {
    return this.#pendingTasks?.add();
  }

  isCurrent(): boolean {
    try {
      return currentLifetime() === this.#lifetime;
    } catch {
      // Outside an injection context, so the store's constructor has returned.
      return false;
    }
  }
}

/** The environment injector, or the element, whose provider is being constructed. */
function currentLifetime(): unknown {
  const destroyRef = inject(DestroyRef);
  return destroyRef instanceof EnvironmentInjector
    ? destroyRef
    : inject(ElementRef, {optional: true})?.nativeElement;
}
