import {Location} from '@angular/common';
import {
  DestroyRef,
  inject,
  InjectionToken,
  PendingTasks,
  PLATFORM_ID,
  untracked,
} from '@angular/core';
import {Router, type UrlTree} from '@angular/router';
import {SluiceError, ɵafterFlush} from 'ngx-sluice/core';
import {type Field, Place} from '../values/field';
import {buildUrl} from './build-url';
import {extrasFor} from './extras';
import {HistoryPace} from './history-pace';
import {type NavigationListener, NavigationTracker} from './navigation-tracker';
import {PageExtras} from './page-extras';
import {pathOf} from './path-params';
import type {UrlChange} from './url-change';

declare const ngDevMode: unknown;

/** A guard that redirects with `router.navigate()` looks like a link that interrupts, every time. */
const MAX_ATTEMPTS = 3;

/** How often a waiting write looks for a lost navigation, which no event announces. */
const RETRY_MS = 1000;

/** That many retries outlast the 30 seconds in which Safari counts history calls. */
const MAX_LOSSES = 30;

/** What the writer needs of a group's model. */
export interface ClientModel {
  /** What it keeps in the URL. */
  readonly urlFields: readonly Field[];
  readonly report: (error: unknown) => void;
}

/** A group, as the writer sees it. */
export interface UrlClient {
  readonly model: ClientModel;
  /** Follows a navigation: takes the URL's values for all fields that have no draft. */
  sync(repeatedEntry?: boolean): void;
  /** Reads the same URL again, because other keys are managed now. */
  refresh(): void;
  /** What it wants of the URL for these fields, if anything. */
  describe(fields: readonly Field[]): UrlChange[];
}

/** A field whose value is newer than the URL's. */
interface Draft {
  readonly client: UrlClient;
  readonly field: Field;
  /** It brings back a remembered value. */
  readonly restores: boolean;
  /** It ends with the navigation under way. */
  sent: boolean;
  attempts: number;
}

/** Turns the writes of all groups into as few navigations as it can, between everyone else's. */
export class UrlWriter implements NavigationListener {
  readonly router = inject(Router);
  readonly clients = new Set<UrlClient>();
  private readonly location = inject(Location);
  private readonly pageExtras = new PageExtras(this.router, this.location);
  readonly tracker = new NavigationTracker(this.router, this.pageExtras, this);

  private readonly pendingTasks = inject(PendingTasks);
  private readonly onServer = inject(PLATFORM_ID) === 'server';
  private readonly pace = new HistoryPace();
  /** One for each place and name, so that the last write to a key wins, whichever group made it. */
  private drafts: Draft[] = [];
  /** How many navigations in a row were lost to a history call that threw. */
  private losses = 0;
  /** Numbers the requests to send, so that only the last one of a tick does. */
  private lastRequest = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private unblock: (() => void) | undefined;

  constructor() {
    const subscription = this.router.events.subscribe(event =>
      untracked(() => this.tracker.observe(event)),
    );
    // The router hears of Back only in a timer. A write before then would bury the entry.
    subscription.add(this.location.subscribe(() => this.pace.noteCall()));
    inject(DestroyRef).onDestroy(() => {
      subscription.unsubscribe();
      this.lastRequest++;
      clearTimeout(this.timer);
      this.drafts = [];
      this.releaseStability();
    });
  }

  /** Before the first navigation, only the address bar knows it. */
  presentUrl(): UrlTree {
    return this.router.parseUrl(
      this.router.routerState.snapshot.url ? this.router.url : this.location.path(true),
    );
  }

  /** The query keys of all groups. */
  managedKeys(): string[] {
    return [...this.clients]
      .flatMap(({model}) => model.urlFields)
      .filter(({place}) => place === Place.QUERY)
      .map(({urlName}) => urlName);
  }

  /** The present URL with these changes. */
  urlWith(changes: UrlChange[]): UrlTree {
    return buildUrl(this.router, this.presentUrl(), changes, this.managedKeys());
  }

  /** Notes that the client has a new value for the field, and has the URL follow. */
  draft(client: UrlClient, field: Field, restores = false): void {
    this.drafts = this.drafts.filter(
      ({field: {place, urlName}}) => place !== field.place || urlName !== field.urlName,
    );
    this.drafts.push({client, field, restores, sent: false, attempts: 0});
    this.schedule();
  }

  draftOf(field: Field): Draft | undefined {
    return this.drafts.find(draft => draft.field === field);
  }

  /** Gives up the drafts of these fields. */
  drop(fields: readonly Field[]): void {
    this.drafts = this.drafts.filter(({field}) => !fields.includes(field));
    if (this.drafts.length) return;
    if (!this.tracker.underWay) clearTimeout(this.timer);
    this.releaseStability();
  }

  /** The writes were not refused, so they wait for the newcomer like any others. */
  interrupted(): void {
    for (const draft of this.drafts) draft.sent = draft.attempts >= MAX_ATTEMPTS;
  }

  ended(repeatedEntry: boolean): void {
    clearTimeout(this.timer);
    this.losses = 0;
    // The router's return to its entry may take a moment, and a write before then would bury it.
    if (this.tracker.refused) this.pace.noteCall();
    this.drop(this.drafts.filter(({sent}) => sent).map(({field}) => field));
    for (const client of this.clients) client.sync(repeatedEntry);
    this.schedule();
  }

  private releaseStability(): void {
    this.unblock?.();
    this.unblock = undefined;
  }

  private schedule(): void {
    // A write before the first navigation would run the guards before the application is ready.
    if (!this.router.lastSuccessfulNavigation()) return;
    if (this.drafts.every(({restores}) => restores && this.onServer)) return;
    this.unblock ??= this.pendingTasks.add();
    this.lastRequest++;
    const request = this.lastRequest;
    const sendIfLast = (): void => {
      if (request === this.lastRequest) this.send();
    };
    // A flush can set a form, whose input becomes a write one microtask after that flush.
    ɵafterFlush(() => ɵafterFlush(sendIfLast));
  }

  private send(): void {
    const {tracker, drafts} = this;
    const {lost} = tracker;
    clearTimeout(this.timer);
    if (!drafts.length && !lost) return;

    const delay = this.router.currentNavigation() ? RETRY_MS : this.pace.delay();
    this.timer = setTimeout(() => this.send(), delay || RETRY_MS);
    if (delay) return;

    for (const draft of drafts) {
      if (!draft.sent) draft.attempts++;
      draft.sent = true;
    }
    const report = (error: unknown): void => drafts.at(0)?.client.model.report(error);
    try {
      if (lost) this.countLoss();
      this.navigate()?.catch((error: unknown) => {
        // A lost navigation is tried again.
        if (!tracker.lost) report(error);
      });
    } catch (error) {
      report(error);
      tracker.stay();
    }
  }

  private countLoss(): void {
    if (this.losses > MAX_LOSSES) throw historyBlocked();
    this.losses++;
  }

  private navigate(): Promise<unknown> | undefined {
    const {router, tracker} = this;
    const changes = [...this.clients].flatMap(client =>
      client.describe(client.model.urlFields.filter(field => this.draftOf(field))),
    );
    const url = this.urlWith(changes);
    // After a lost navigation, even the present URL may be missing from the address bar.
    if (tracker.lost || router.serializeUrl(url) !== router.serializeUrl(this.presentUrl())) {
      this.pace.noteCall();
      const pathDiffers =
        pathOf(router.parseUrl(this.location.path())) !== pathOf(this.presentUrl());
      return tracker.start(url, extrasFor(changes, this.pageExtras.current(), pathDiffers));
    }
    tracker.stay();
    return undefined;
  }
}

export const URL_WRITER = /* @__PURE__ */ new InjectionToken('URL_WRITER', {
  factory: () => new UrlWriter(),
});

function historyBlocked(): SluiceError {
  return new SluiceError(
    'history-blocked',
    typeof ngDevMode === 'undefined' || ngDevMode
      ? 'The browser refused to change its history for 30 seconds, so the params are back at what the URL says. Look for code that calls pushState or replaceState very often.'
      : undefined,
  );
}
