import type {Location} from '@angular/common';
import type {Navigation, NavigationExtras, Router} from '@angular/router';
import {ɵequals} from 'ngx-sluice/core';
import {pathOf} from './path-params';

type State = Record<string, unknown>;

/** What the present page was opened with, and has been given since. Each write keeps it. */
export class PageExtras {
  /** The extras of our writes, and of the redirects that only corrected one. */
  private readonly ours = new WeakSet<NavigationExtras>();
  /** Those of them to which a guard has given a `browserUrl`. */
  private readonly readdressed = new WeakSet<NavigationExtras>();
  /** The extras of the last successful navigation that `kept` accounts for. */
  private arrival: NavigationExtras | undefined;
  private kept: NavigationExtras = {};
  /** The `arrival` after which a navigation was refused, for which the router may empty the state. */
  private refusedAfter: NavigationExtras | undefined;

  constructor(
    private readonly router: Router,
    private readonly location: Location,
  ) {}

  noteWrite(extras: NavigationExtras): void {
    this.ours.add(extras);
  }

  isWrite(extras: NavigationExtras): boolean {
    return this.ours.has(extras);
  }

  /** The router gives a redirect no `state`. One that only corrects our query is still our write. */
  noteRedirect(write: Navigation, {extras, extractedUrl}: Navigation): void {
    if (extras.state || pathOf(extractedUrl) !== pathOf(write.extractedUrl)) return;
    extras.state = write.extras.state;
    this.ours.add(extras);
    if (extras.browserUrl !== write.extras.browserUrl) this.readdressed.add(extras);
  }

  noteRefusal(): void {
    this.refusedAfter = this.router.lastSuccessfulNavigation()?.extras;
  }

  /** What the next write starts from. */
  current(): NavigationExtras {
    const last = this.router.lastSuccessfulNavigation()?.extras;
    if (!last) return this.kept;

    if (last !== this.arrival && !this.ours.has(last)) this.kept = {...last};
    this.arrival = last;
    if (this.readdressed.has(last)) this.kept = {...this.kept, browserUrl: last.browserUrl};
    // After a hidden navigation, the history entry is still that of another page.
    if (!last.skipLocationChange) this.kept.state = this.stateSince(last);
    return this.kept;
  }

  /** The kept state, with what the application has changed in the history entry since it arrived. */
  private stateSince(arrival: NavigationExtras): State | undefined {
    const present = (this.location.getState() ?? {}) as State;
    const mayBeEmptied = this.refusedAfter === arrival;
    const remaining = Object.entries<unknown>(this.kept.state ?? {}).filter(
      ([key]) => mayBeEmptied || Object.hasOwn(present, key),
    );
    const changed = Object.entries(present).filter(
      ([key, value]) => !isRoutersKey(key) && !ɵequals(value, arrival.state?.[key]),
    );
    const entries = [...remaining, ...changed];
    return entries.length ? Object.fromEntries(entries) : undefined;
  }
}

function isRoutersKey(key: string): boolean {
  return key === 'navigationId' || key.startsWith('ɵ');
}
