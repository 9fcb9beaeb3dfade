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
import {REQUEST_COOKIES} from './request-cookies';

/** Gives a store's items its injector, Angular's error handling and the application's stability. */
export class StoreScope implements ɵScope {
  readonly #injector = inject(Injector);
  readonly #lifetime = currentLifetime();
  readonly #pendingTasks = inject(PendingTasks, {optional: true});
  #errorHandler: ErrorHandler | null | undefined;

  constructor() {
    // Teardown may fail too, so the handler is fetched early. A root store waits until it has been
    // constructed, because the handler may inject it.
    const inRoot = inject(PendingTasks, {self: true, optional: true});
    if (inRoot) void Promise.resolve().then(() => this.#findErrorHandler());
    else this.#findErrorHandler();
  }

  /** Angular refuses to use an environment injector that is being destroyed. */
  get #gone(): boolean {
    return this.#lifetime instanceof EnvironmentInjector && this.#lifetime.destroyed;
  }

  run(callback: () => void): void {
    untracked(this.#gone ? callback : () => runInInjectionContext(this.#injector, callback));
  }

  report(error: unknown): void {
    this.#findErrorHandler();
    if (!this.#errorHandler) throw error;
    this.#errorHandler.handleError(error);
  }

  requestCookies(): string | undefined {
    return this.#injector.get(REQUEST_COOKIES, null)?.();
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

  #findErrorHandler(): void {
    if (!this.#gone) this.#errorHandler ??= this.#injector.get(ErrorHandler, null);
  }
}

/** The environment injector, or the element, whose provider is being constructed. */
function currentLifetime(): unknown {
  const destroyRef = inject(DestroyRef);
  return destroyRef instanceof EnvironmentInjector
    ? destroyRef
    : inject(ElementRef, {optional: true})?.nativeElement;
}
