import {
  assertInInjectionContext,
  DestroyRef,
  DOCUMENT,
  ErrorHandler,
  inject,
  InjectionToken,
  Injector,
  NgZone,
  PendingTasks,
  PLATFORM_ID,
  type ProviderToken,
  untracked,
} from '@angular/core';
import {ɵreport} from 'ngx-sluice/core';
import {Subject} from 'rxjs';
import {Activity} from './activity';
import {ClearLoop} from './clear-loop';
import {Clock} from './clock';

declare const ngDevMode: unknown;

/** A longer delay overflows, and the timer fires at once. */
export const MAX_DELAY = 2 ** 31 - 1;

export type Timer = ReturnType<typeof setTimeout> | undefined;

/** What the queries and writes of one application need from Angular and from the page. */
export class Host {
  readonly isServer = inject(PLATFORM_ID) === 'server';
  readonly zone = inject(NgZone);
  readonly pendingTasks = inject(PendingTasks);
  readonly loads = new Activity(this.pendingTasks);
  readonly writes = new Activity(this.pendingTasks);
  readonly clock = new Clock();
  readonly createdAt = this.clock.now();
  readonly clearLoop = new ClearLoop(this.clock);
  /** Whether the server's answers still hold for a query that is created now. */
  acceptsTransfers = true;
  // A query subscribes to these before the groups that show it, and so hears of them first.
  /** Emits on a change of user. */
  readonly cleared = new Subject<void>();
  /** Emits when every entry is to become stale. */
  readonly invalidated = new Subject<void>();
  /** Emits when the tab becomes visible or the network returns. */
  readonly resumed = new Subject<void>();
  readonly #document = inject(DOCUMENT);
  readonly #injector = inject(Injector);

  constructor() {
    const window = this.#document.defaultView;
    if (this.isServer || !window) return;
    for (const type of ['visibilitychange', 'online']) {
      const resume = (): void => {
        if (type === 'online' || this.isVisible) this.resumed.next();
      };
      // Capturing, so that the window also hears the document's event.
      window.addEventListener(type, resume, true);
      inject(DestroyRef).onDestroy(() => window.removeEventListener(type, resume, true));
    }
  }

  get isVisible(): boolean {
    return this.#document.visibilityState !== 'hidden';
  }

  /** Starts a timer that does not hold the application's stability. The server gets none. */
  setTimer(callback: () => void, delay: number): Timer {
    if (this.isServer) return undefined;
    return this.zone.runOutsideAngular(() => setTimeout(callback, Math.min(delay, MAX_DELAY)));
  }

  report(error: unknown): void {
    try {
      // Fetched late, because the handler may itself inject a query.
      untracked(() => this.#injector.get(ErrorHandler).handleError(error));
    } catch {
      // The handler rethrows, or the application is gone.
      ɵreport(error);
    }
  }
}

export const HOST = /* @__PURE__ */ new InjectionToken<Host>('', {factory: () => new Host()});

/** Outside an injection context, the error names `factory`. Call it before a group collects. */
export function injectFor<T>(factory: (...args: never) => unknown, token: ProviderToken<T>): T {
  if (typeof ngDevMode === 'undefined' || ngDevMode) assertInInjectionContext(factory);
  return inject(token);
}

export function injectHost(factory: (...args: never) => unknown): Host {
  return injectFor(factory, HOST);
}
