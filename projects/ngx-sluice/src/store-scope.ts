import {
  DestroyRef,
  ElementRef,
  EnvironmentInjector,
  ErrorHandler,
  inject,
  Injector,
  PendingTasks,
  PLATFORM_ID,
  runInInjectionContext,
  untracked,
} from '@angular/core';
import {ɵreport, type ɵScope} from 'ngx-sluice/core';
import {REQUEST_COOKIES} from './request-cookies';

/** Gives a store's items its injector, Angular's error handling and the application's stability. */
export class StoreScope implements ɵScope {
  private readonly injector = inject(Injector);
  private readonly lifetime = currentLifetime();
  private readonly pendingTasks = inject(PendingTasks, {optional: true});
  /** Each application has its own `PendingTasks`. In a browser, all share one async context. */
  readonly render =
    inject(PLATFORM_ID, {optional: true}) === 'browser'
      ? undefined
      : (this.pendingTasks ?? undefined);
  private errorHandler: ErrorHandler | null | undefined;
  /**
   * The handler may inject a root store, so it cannot be asked for while either is being
   * constructed. Errors wait here meanwhile, for a microtask at most.
   */
  earlyErrors: unknown[] | undefined;
  /** Whether the store has been constructed, and its injector hands it out. */
  injectable: boolean | undefined;

  constructor() {
    // Teardown may fail too, so the handler is fetched as early as it can be.
    if (inject(PendingTasks, {self: true, optional: true})) {
      this.earlyErrors = [];
      void Promise.resolve().then(() => this.reportEarlyErrors());
    } else {
      this.findErrorHandler();
    }
  }

  /** Angular refuses to use an environment injector that is being destroyed. */
  private get gone(): boolean {
    return this.lifetime instanceof EnvironmentInjector && this.lifetime.destroyed;
  }

  enter(callback: () => void): void {
    untracked(this.gone ? callback : () => runInInjectionContext(this.injector, callback));
  }

  report(error: unknown): void {
    if (this.earlyErrors) {
      this.earlyErrors.push(error);
      if (this.injectable || !this.isCurrent()) this.reportEarlyErrors();
      return;
    }
    this.findErrorHandler();
    if (!this.errorHandler) throw error;
    this.errorHandler.handleError(error);
  }

  requestCookies(): string | undefined {
    return this.injector.get(REQUEST_COOKIES, null)?.();
  }

  block(): (() => void) | undefined {
    return this.pendingTasks?.add();
  }

  isCurrent(): boolean {
    try {
      return currentLifetime() === this.lifetime;
    } catch {
      // Outside an injection context, so the store's constructor has returned.
      return false;
    }
  }

  reportEarlyErrors(): void {
    try {
      this.findErrorHandler();
    } catch {
      // The handler is the one that is injecting the store.
      return;
    }
    const errors = this.earlyErrors ?? [];
    this.earlyErrors = undefined;
    for (const error of errors) ɵreport(error, {scope: this});
  }

  private findErrorHandler(): void {
    if (!this.gone) this.errorHandler ??= this.injector.get(ErrorHandler, null);
  }
}

/** The environment injector, or the element, whose provider is being constructed. */
function currentLifetime(): unknown {
  const destroyRef = inject(DestroyRef);
  return destroyRef instanceof EnvironmentInjector
    ? destroyRef
    : inject(ElementRef, {optional: true})?.nativeElement;
}
