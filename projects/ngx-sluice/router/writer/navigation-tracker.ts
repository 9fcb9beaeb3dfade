import {
  type ActivatedRouteSnapshot,
  type Event,
  NavigationCancel,
  NavigationCancellationCode,
  NavigationEnd,
  NavigationError,
  type NavigationExtras,
  NavigationSkipped,
  NavigationStart,
  type Router,
  RoutesRecognized,
  type UrlTree,
} from '@angular/router';

const ENDINGS = [NavigationEnd, NavigationCancel, NavigationError, NavigationSkipped];

/** Who started a navigation. */
export const enum Cause {
  /** A link, or any code but ours. */
  LINK,
  /** The URL writer. */
  OURS,
  /** Back or Forward. */
  HISTORY,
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
  /** A navigation has started, and no event has ended it. */
  underWay: boolean | undefined;

  private readonly ourExtras = new WeakSet<NavigationExtras>();
  private opening: NavigationExtras = {};

  constructor(
    private readonly router: Router,
    private readonly listener: NavigationListener,
  ) {}

  /**
   * Whether the last navigation stopped without an event. When a history call throws, the router
   * tries to restore the address bar, which throws again before the `NavigationError` is sent.
   */
  get lost(): boolean {
    return !!this.underWay && !this.router.currentNavigation();
  }

  /** The extras of the last successful navigation that was not ours. */
  openedWith(): NavigationExtras {
    const extras = this.router.lastSuccessfulNavigation()?.extras;
    if (extras && !this.ourExtras.has(extras)) this.opening = extras;
    return this.opening;
  }

  /** Starts a navigation of ours. */
  start(url: UrlTree | string, extras: NavigationExtras): Promise<boolean> {
    this.ourExtras.add(extras);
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
      this.end(false);
    }
  }

  observe(event: Event): void {
    const skipped = event instanceof NavigationSkipped;
    if (skipped || event instanceof NavigationStart) this.begin();
    if (event instanceof RoutesRecognized) this.matched = event.state.root;
    if (!ENDINGS.some(ending => event instanceof ending)) return;

    const code = event instanceof NavigationCancel && event.code;
    this.underWay = false;
    if (code === NavigationCancellationCode.SupersededByNewNavigation) {
      this.listener.interrupted();
      if (this.startedBy === Cause.OURS) this.startedBy = Cause.LINK;
    } else if (code !== NavigationCancellationCode.Redirect) {
      this.end(skipped && this.startedBy === Cause.HISTORY);
    }
  }

  private begin(): void {
    const navigation = this.router.currentNavigation();
    if (navigation && this.ourExtras.has(navigation.extras)) {
      this.startedBy = Cause.OURS;
    } else if (this.underWay) {
      // The one before was lost.
      this.listener.interrupted();
      this.startedBy = Cause.LINK;
    }
    if (navigation?.trigger === 'popstate') this.startedBy = Cause.HISTORY;
    this.underWay = true;
    this.matched = undefined;
  }

  private end(repeatedEntry: boolean): void {
    this.listener.ended(repeatedEntry);
    this.startedBy = Cause.LINK;
  }
}
