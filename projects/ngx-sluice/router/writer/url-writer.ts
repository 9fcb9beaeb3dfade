import {Location} from '@angular/common';
import {DestroyRef, inject, InjectionToken, PendingTasks, signal, untracked} from '@angular/core';
import {
  NavigationCancel,
  NavigationCancellationCode,
  NavigationEnd,
  NavigationError,
  type NavigationExtras,
  NavigationSkipped,
  NavigationStart,
  Router,
  type UrlTree,
} from '@angular/router';
import type {Field} from '../values/field';
import {buildUrl, type UrlChange} from './build-url';
import {extrasFor} from './extras';

/** Safari throws beyond 100 history calls in 10 seconds. */
const INTERVAL_MS = 120;

/** A guard that redirects with `router.navigate()` looks like a link that interrupts, every time. */
const MAX_ATTEMPTS = 3;

const ENDINGS = [NavigationEnd, NavigationCancel, NavigationError, NavigationSkipped];

/** Who started a navigation: this writer, Back or Forward, or anyone else. */
export type Cause = 'ours' | 'history' | 'link';

/** A group, as the writer sees it. */
export interface UrlClient {
  /** Takes the URL's values for all fields that have no draft. */
  sync(repeatedEntry?: boolean): void;
  /** What it wants of the URL for these fields, if anything. */
  describe(fields: Field[]): UrlChange | undefined;
  readonly report: (error: unknown) => void;
}

/** A field whose value is newer than the URL's. */
interface Draft {
  readonly client: UrlClient;
  readonly field: Field;
  /** It ends with the navigation under way. */
  sent?: boolean;
  attempts: number;
}

/** Turns the writes of all groups into as few navigations as it can, between everyone else's. */
export class UrlWriter {
  readonly router = inject(Router);
  readonly clients = new Set<UrlClient>();
  /** Of the navigation under way, through its redirects. */
  cause: Cause = 'link';
  /** Changes with each navigation that ends. */
  readonly revision = signal(0);

  readonly #location = inject(Location);
  readonly #pendingTasks = inject(PendingTasks);
  /** By place and name, so that the last write to a key wins, whichever group made it. */
  readonly #drafts = new Map<string, Draft>();
  #extras: NavigationExtras | undefined;
  #lastHistoryCall = -Infinity;
  #scheduled = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #unblock: (() => void) | undefined;

  constructor() {
    const events = this.router.events.subscribe(event => untracked(() => this.#observe(event)));
    // The router hears of Back only in a timer. A write before then would bury the entry.
    const steps = this.#location.subscribe(() => (this.#lastHistoryCall = Date.now()));
    inject(DestroyRef).onDestroy(() => {
      events.unsubscribe();
      steps.unsubscribe();
      this.#drafts.clear();
      this.#release();
    });
  }

  /** The present URL. Before the first navigation, only the address bar knows it. */
  url(): UrlTree {
    const {router} = this;
    return router.parseUrl(
      router.routerState.snapshot.url ? router.url : this.#location.path(true),
    );
  }

  write(client: UrlClient, field: Field): void {
    this.#drafts.set(slotOf(field), {client, field, attempts: 0});
    this.#unblock ??= this.#pendingTasks.add();
    this.#schedule();
  }

  hasDraft(field: Field): boolean {
    return this.#drafts.get(slotOf(field))?.field === field;
  }

  drop(field: Field): void {
    if (this.hasDraft(field)) this.#drafts.delete(slotOf(field));
    this.#release();
  }

  #observe(event: unknown): void {
    const navigation = this.router.currentNavigation();
    if (event instanceof NavigationStart || event instanceof NavigationSkipped) {
      if (navigation?.trigger === 'popstate') this.cause = 'history';
      else if (navigation && navigation.extras === this.#extras) this.cause = 'ours';
    }

    const code = event instanceof NavigationCancel ? event.code : undefined;
    if (code === NavigationCancellationCode.Redirect) return;
    if (code === NavigationCancellationCode.SupersededByNewNavigation) {
      // Not refused, only interrupted: these writes wait for the newcomer like any others.
      for (const draft of this.#drafts.values()) draft.sent = draft.attempts >= MAX_ATTEMPTS;
      if (this.cause === 'ours') this.cause = 'link';
    } else if (ENDINGS.some(ending => event instanceof ending)) {
      this.#finish(event instanceof NavigationSkipped && this.cause === 'history');
    }
  }

  #finish(repeatedEntry = false): void {
    for (const draft of this.#drafts.values()) if (draft.sent) this.drop(draft.field);
    for (const client of this.clients) client.sync(repeatedEntry);
    this.cause = 'link';
    this.revision.update(revision => revision + 1);
    if (this.#drafts.size) this.#schedule();
  }

  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    void afterThisTick().then(() => {
      this.#scheduled = false;
      this.#send();
    });
  }

  #send(): void {
    if (!this.#drafts.size || this.router.currentNavigation()) return;

    const elapsed = Date.now() - this.#lastHistoryCall;
    clearTimeout(this.#timer);
    if (elapsed >= 0 && elapsed < INTERVAL_MS) {
      this.#timer = setTimeout(() => this.#send(), INTERVAL_MS - elapsed);
      return;
    }

    const fields = new Map<UrlClient, Field[]>();
    for (const draft of this.#drafts.values()) {
      draft.sent = true;
      draft.attempts++;
      fields.set(draft.client, [...(fields.get(draft.client) ?? []), draft.field]);
    }
    if (this.#navigate(fields)) return;
    this.cause = 'ours';
    this.#finish();
  }

  /** False if there is nowhere to go. */
  #navigate(fields: Map<UrlClient, Field[]>): boolean {
    const {router} = this;
    const [{report}] = fields.keys();
    try {
      const present = this.url();
      const changes = [...fields].flatMap(([client, own]) => client.describe(own) ?? []);
      const url = buildUrl(router, present, changes);
      if (router.serializeUrl(url) === router.serializeUrl(present)) return false;

      this.#lastHistoryCall = Date.now();
      this.#extras = extrasFor(changes);
      router.navigateByUrl(url, this.#extras).catch(report);
      return true;
    } catch (error) {
      report(error);
      return false;
    }
  }

  #release(): void {
    if (this.#drafts.size) return;
    clearTimeout(this.#timer);
    this.#unblock?.();
    this.#unblock = undefined;
  }
}

export const URL_WRITER = /* @__PURE__ */ new InjectionToken('UrlWriter', {
  factory: () => new UrlWriter(),
});

function slotOf({place, name}: Field): string {
  return `${place} ${name}`;
}

/**
 * Outlasts the microtasks in which forms report their changes and states flush theirs. A native
 * `await` would escape zone.js, and with it `fakeAsync`.
 */
function afterThisTick(): Promise<void> {
  return Promise.resolve().then().then().then();
}
