import {Location} from '@angular/common';
import {DestroyRef, inject, InjectionToken, PendingTasks, signal, untracked} from '@angular/core';
import {type NavigationExtras, Router, type UrlTree} from '@angular/router';
import {SluiceError, ɵafterFlush} from 'ngx-sluice/core';
import type {Field} from '../values/field';
import {buildUrl, type UrlChange} from './build-url';
import {extrasFor} from './extras';
import {HistoryPace, WINDOW_MS} from './history-pace';
import {NavigationTracker} from './navigation-tracker';

declare const ngDevMode: unknown;

/** A guard that redirects with `router.navigate()` looks like a link that interrupts, every time. */
const MAX_ATTEMPTS = 3;

/** How often a waiting write looks for a lost navigation, which no event announces. */
const RETRY_MS = 1000;

/** A group, as the writer sees it. */
export interface UrlClient {
  /** What it keeps in the URL. */
  readonly fields: readonly Field[];
  /** Takes the URL's values for all fields that have no draft. */
  sync(repeatedEntry?: boolean): void;
  /** Gives up the keys that it read in another spelling, if a new group manages them. */
  recheckSpellings(): void;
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
  readonly navigation = new NavigationTracker(this.router, {
    interrupted: () => {
      // Not refused: these writes wait for the newcomer like any others.
      for (const draft of this.#drafts.values()) draft.sent = draft.attempts >= MAX_ATTEMPTS;
    },
    ended: repeatedEntry => this.#finish(repeatedEntry),
  });
  /** Changes with each navigation that ends. */
  readonly revision = signal(0);

  readonly #location = inject(Location);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #pace = new HistoryPace();
  /** By place and name, so that the last write to a key wins, whichever group made it. */
  readonly #drafts = new Map<string, Draft>();
  /** Since when history calls have been throwing. */
  #blockedSince: number | undefined;
  /** Counts the requests to send, so that only the last one of a tick does. */
  #requests = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #unblock: (() => void) | undefined;

  constructor() {
    const events = this.router.events.subscribe(event =>
      untracked(() => this.navigation.observe(event)),
    );
    // The router hears of Back only in a timer. A write before then would bury the entry.
    const steps = this.#location.subscribe(() => this.#pace.noteCall());
    inject(DestroyRef).onDestroy(() => {
      events.unsubscribe();
      steps.unsubscribe();
      this.#drafts.clear();
      this.#requests++;
      clearTimeout(this.#timer);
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

  /** The names of the query params of all groups. */
  managedKeys(): string[] {
    const fields = [...this.clients].flatMap(client => client.fields);
    return fields.filter(({place}) => place === 'query').map(({name}) => name);
  }

  /** Notes that the client has a new value for the field, and has the URL follow. */
  write(client: UrlClient, field: Field): void {
    this.#drafts.set(slotOf(field), {client, field, attempts: 0});
    this.#schedule();
  }

  hasDraft(field: Field): boolean {
    return this.#drafts.get(slotOf(field))?.field === field;
  }

  /** Gives up the field's draft, if it has one. */
  drop(field: Field): void {
    if (this.hasDraft(field)) this.#drafts.delete(slotOf(field));
    this.#release();
  }

  #finish(repeatedEntry: boolean): void {
    clearTimeout(this.#timer);
    this.#blockedSince = undefined;
    for (const draft of this.#drafts.values()) if (draft.sent) this.drop(draft.field);
    for (const client of this.clients) client.sync(repeatedEntry);
    this.revision.update(revision => revision + 1);
    if (this.#drafts.size) this.#schedule();
  }

  #schedule(): void {
    // An earlier write would start the router, and run its guards, before the application is ready.
    if (!this.router.lastSuccessfulNavigation()) return;
    this.#unblock ??= this.#pendingTasks.add();
    const request = ++this.#requests;
    // A flush can set a form, whose input becomes a write one microtask after that flush.
    ɵafterFlush(() => ɵafterFlush(() => request === this.#requests && this.#send()));
  }

  #send(): void {
    const {router, navigation} = this;
    clearTimeout(this.#timer);
    if (!this.#drafts.size && !navigation.lost) return;

    const delay = router.currentNavigation() ? RETRY_MS : this.#pace.delay();
    this.#timer = setTimeout(() => this.#send(), delay || RETRY_MS);
    if (delay) return;

    const fields = new Map<UrlClient, Field[]>();
    for (const draft of this.#drafts.values()) {
      if (!draft.sent) draft.attempts++;
      draft.sent = true;
      fields.set(draft.client, [...(fields.get(draft.client) ?? []), draft.field]);
    }
    const report = (error: unknown): void => [...fields.keys()].at(0)?.report(error);

    if (navigation.lost && Date.now() - (this.#blockedSince ??= Date.now()) > WINDOW_MS) {
      report(historyBlocked());
      this.#giveUp();
      return;
    }
    try {
      this.#navigate(fields, report);
    } catch (error) {
      report(error);
      this.#giveUp();
    }
  }

  #navigate(fields: Map<UrlClient, Field[]>, report: (error: unknown) => void): void {
    const {router, navigation} = this;
    const present = this.url();
    const changes = [...fields].flatMap(([client, own]) => client.describe(own) ?? []);
    const url = buildUrl(router, present, changes);
    // After a lost navigation, even the present URL may be missing from the address bar.
    if (router.serializeUrl(url) === router.serializeUrl(present) && !navigation.lost) {
      navigation.end('ours');
      return;
    }
    this.#pace.noteCall();
    navigation
      .start(url, extrasFor(changes, navigation.openedWith()))
      .catch((error: unknown) => navigation.lost || report(error));
  }

  /** Returns the states to the URL. */
  #giveUp(): void {
    const {navigation} = this;
    // The router keeps the application unstable until it sees a navigation end. This one is skipped.
    const extras: NavigationExtras = {
      skipLocationChange: true,
      onSameUrlNavigation: 'ignore',
      scroll: 'manual',
    };
    if (navigation.lost) void navigation.start(this.router.url, extras);
    else navigation.end('ours');
  }

  #release(): void {
    if (this.#drafts.size) return;
    if (!this.navigation.underWay) clearTimeout(this.#timer);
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

function historyBlocked(): SluiceError {
  return new SluiceError(
    'history-blocked',
    typeof ngDevMode === 'undefined' || ngDevMode
      ? 'The browser refused to change its history for 30 seconds, so the params are back at what the URL says. Look for code that calls pushState or replaceState very often.'
      : 'history-blocked',
  );
}
