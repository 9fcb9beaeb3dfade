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
  private readonly isInRoot = !!inject(PendingTasks, {self: true, optional: true});
  private errorHandler: ErrorHandler | null | undefined;
  /**
   * The handler may inject the store, so it cannot be asked for while either is being constructed.
   * Errors wait here meanwhile, for a microtask at most.
   */
  private earlyErrors: unknown[] | undefined;
  /** Whether the store has been constructed, and its injector hands it out. */
  private isInjectable = false;

  /** @param isProvided Whether `provideNgStore` is creating the store, and so will say when it has. */
  constructor(isProvided: boolean) {
    // Teardown may fail too, so the handler is fetched as early as it can be.
    if (this.isInRoot || isProvided) this.earlyErrors = [];
    else this.findErrorHandler();
    if (this.isInRoot) this.stopWaitingSoon();
  }

  /** Angular refuses to use an environment injector that is being destroyed. */
  get isGone(): boolean {
    return this.lifetime instanceof EnvironmentInjector && this.lifetime.destroyed;
  }

  /** Says that the store's injector can hand it out from now on. */
  markAsInjectable(): void {
    this.isInjectable = true;
    // The root's handler may inject whatever is injecting this store, so it is left alone if it can be.
    if (!this.isInRoot || this.earlyErrors?.length) this.stopWaitingIfPossible();
  }

  enter(callback: () => void): void {
    if (this.isGone) untracked(callback);
    else untracked(() => runInInjectionContext(this.injector, callback));
  }

  report(error: unknown): void {
    if (this.earlyErrors) {
      this.earlyErrors.push(error);
      if (this.isInjectable || !this.isCurrent()) this.stopWaitingIfPossible();
      else this.stopWaitingSoon();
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

  private stopWaitingIfPossible(): void {
    if (this.canFindErrorHandler()) this.reportEarlyErrors();
    else this.stopWaitingSoon();
  }

  private stopWaitingSoon(): void {
    void Promise.resolve().then(() => {
      // Nothing is being constructed now, so a handler that still cannot be had never will.
      if (!this.canFindErrorHandler()) this.errorHandler = null;
      this.reportEarlyErrors();
    });
  }

  private reportEarlyErrors(): void {
    const errors = this.earlyErrors ?? [];
    this.earlyErrors = undefined;
    for (const error of errors) ɵreport(error, {scope: this});
  }

  private canFindErrorHandler(): boolean {
    try {
      this.findErrorHandler();
      return true;
    } catch {
      // The handler is the one that is injecting the store.
      return false;
    }
  }

  private findErrorHandler(): void {
    if (this.errorHandler !== undefined || this.isGone) return;
    this.errorHandler = this.injector.get(ErrorHandler, null);
  }
}

/** The environment injector, or the element, whose provider is being constructed. */
function currentLifetime(): unknown {
  const destroyRef = inject(DestroyRef);
  return destroyRef instanceof EnvironmentInjector
    ? destroyRef
    : inject(ElementRef, {optional: true})?.nativeElement;
}
