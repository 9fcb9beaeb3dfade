import {inject} from '@angular/core';
import {
  type ActivatedRouteSnapshot,
  type Event,
  EventType,
  type Navigation,
  NavigationCancellationCode,
  type NavigationExtras,
  type Router,
  ROUTER_CONFIGURATION,
  type UrlTree,
} from '@angular/router';
import type {PageExtras} from './page-extras';

/** Who started a navigation. */
export const enum Cause {
  /** A link, or any code but ours. */
  LINK,
  /** The URL writer. */
  OURS,
  /** Back or Forward. */
  HISTORY,
}

const enum Progress {
  /** No event has come yet, so a navigation may have started before the tracker was created. */
  UNKNOWN,
  /** A navigation has started, and no event has ended it. */
  UNDER_WAY,
  ENDED,
}

const enum Ending {
  ARRIVED,
  /** It had nowhere to go. */
  SKIPPED,
  /** It was cancelled, or has failed. */
  REFUSED,
}

export interface NavigationListener {
  /** Another navigation takes the place of the one under way. */
  interrupted(): void;
  /** @param repeatedEntry Back or Forward led to an entry with the same URL. */
  ended(repeatedEntry: boolean): void;
}

/** Follows the router's events, and treats a navigation and its redirects as one. */
export class NavigationTracker {
  /** Of the navigation under way. */
  startedBy = Cause.LINK;
  /** The routes that the navigation under way leads to, once the router has matched them. */
  matched: ActivatedRouteSnapshot | undefined;
  /** The last navigation was cancelled or has failed, so the router puts its history back. */
  refused = false;

  private readonly config = inject(ROUTER_CONFIGURATION, {optional: true}) ?? {};
  private progress = Progress.UNKNOWN;
  /** The last navigation that was ours. */
  private write: Navigation | undefined;
  /** The browser is at another history entry already, for the navigation under way. */
  private hasLeftEntry = false;
  /** The router is taking the browser back to its entry, which looks like Back or Forward. */
  private isReturning = false;

  constructor(
    private readonly router: Router,
    private readonly pageExtras: PageExtras,
    private readonly listener: NavigationListener,
  ) {
    // If a listener of a navigation's last event has created it, it does not hear that event.
    void Promise.resolve().then(() => {
      if (!router.currentNavigation()) this.end(Ending.SKIPPED);
    });
  }

  /** Whether a navigation has started, and no event has ended it. */
  get underWay(): boolean {
    return this.progress === Progress.UNDER_WAY;
  }

  /** Whether the last navigation is known to be over. */
  get hasEnded(): boolean {
    return this.progress === Progress.ENDED;
  }

  /**
   * Whether the last navigation stopped without an event. When a history call throws, the router
   * tries to restore the address bar, which throws again before the `NavigationError` is sent.
   */
  get lost(): boolean {
    return this.underWay && !this.router.currentNavigation();
  }

  /** Starts a navigation of ours. */
  start(url: UrlTree | string, extras: NavigationExtras): Promise<boolean> {
    this.pageExtras.noteWrite(extras);
    return this.router.navigateByUrl(url, extras);
  }

  /** Ends a navigation of ours that turned out to have nowhere to go. */
  stay(): void {
    if (this.lost) {
      // The router keeps the application unstable until it sees a navigation end. This one is skipped.
      const skip = {
        skipLocationChange: true,
        onSameUrlNavigation: 'ignore',
        scroll: 'manual',
      } as const;
      void this.start(this.router.url, skip);
    } else {
      this.startedBy = Cause.OURS;
      this.end(Ending.SKIPPED);
    }
  }

  observe(event: Event): void {
    switch (event.type) {
      case EventType.NavigationStart:
        return this.begin();
      case EventType.RoutesRecognized:
        return this.recognized(event.state.root);
      case EventType.NavigationSkipped:
        this.begin();
        return this.end(Ending.SKIPPED);
      case EventType.NavigationEnd:
        return this.end(Ending.ARRIVED);
      case EventType.NavigationError:
        return this.end(Ending.REFUSED);
      case EventType.NavigationCancel:
        return this.cancelled(event.code);
    }
  }

  private recognized(root: ActivatedRouteSnapshot): void {
    this.matched = root;
    // If an earlier listener of the last one's end has started it, that end came after its start.
    this.progress = Progress.UNDER_WAY;

    const {replaceUrl, skipLocationChange} = this.router.currentNavigation()?.extras ?? {};
    const addsEntry = !replaceUrl && !skipLocationChange;
    if (addsEntry && this.config.urlUpdateStrategy === 'eager') this.hasLeftEntry = true;
  }

  private cancelled(code: NavigationCancellationCode | undefined): void {
    this.progress = Progress.ENDED;
    if (code === NavigationCancellationCode.SupersededByNewNavigation) {
      this.listener.interrupted();
      if (this.startedBy === Cause.OURS) this.startedBy = Cause.LINK;
    } else if (code !== NavigationCancellationCode.Redirect) {
      this.end(Ending.REFUSED);
    }
  }

  private begin(): void {
    const navigation = this.router.currentNavigation();
    // Only for the type: the router has one while it announces a start, even an aborted one.
    if (!navigation) return;

    if (this.pageExtras.isWrite(navigation.extras)) {
      this.startedBy = Cause.OURS;
      this.write = navigation;
    } else if (this.underWay) {
      // The one before was lost.
      this.listener.interrupted();
      this.startedBy = Cause.LINK;
    } else if (this.write && this.startedBy === Cause.OURS) {
      this.pageExtras.noteRedirect(this.write, navigation);
    }
    if (navigation.trigger === 'popstate') {
      const isReturn =
        this.isReturning && this.router.serializeUrl(navigation.extractedUrl) === this.router.url;
      if (!isReturn) this.startedBy = Cause.HISTORY;
      this.hasLeftEntry = true;
    }
    this.progress = Progress.UNDER_WAY;
    this.matched = undefined;
  }

  private end(ending: Ending): void {
    this.progress = Progress.ENDED;
    this.refused = ending === Ending.REFUSED;
    this.isReturning =
      this.refused && this.hasLeftEntry && this.config.canceledNavigationResolution === 'computed';
    this.hasLeftEntry = false;
    if (this.refused) this.pageExtras.noteRefusal();

    this.listener.ended(ending === Ending.SKIPPED && this.startedBy === Cause.HISTORY);
    this.startedBy = Cause.LINK;
  }
}
