import {
  type ActivatedRouteSnapshot,
  type Event,
  EventType,
  type Navigation,
  NavigationCancellationCode,
  type NavigationExtras,
  type Router,
  type UrlTree,
} from '@angular/router';
import {pathOf} from './path-params';

/** Who started a navigation. */
export const enum Cause {
  /** A link, or any code but ours. */
  LINK,
  /** The URL writer. */
  OURS,
  /** Back or Forward. */
  HISTORY,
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
  /** A navigation has started, and no event has ended it. */
  underWay: boolean | undefined;
  /** The last navigation was cancelled or has failed, so the router puts its history back. */
  refused: boolean | undefined;

  private readonly ourExtras = new WeakSet<NavigationExtras>();
  private opening: NavigationExtras = {};
  /** The last navigation that was ours. */
  private write: Navigation | undefined;

  constructor(
    private readonly router: Router,
    private readonly listener: NavigationListener,
  ) {
    // If a listener of a navigation's last event has created it, it does not hear that event.
    void Promise.resolve().then(() => router.currentNavigation() ?? this.end(Ending.SKIPPED));
  }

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
      this.end(Ending.SKIPPED);
    }
  }

  observe(event: Event): void {
    switch (event.type) {
      case EventType.NavigationStart:
        return this.begin();
      case EventType.RoutesRecognized:
        this.matched = event.state.root;
        // If an earlier listener of the last one's end has started it, that end came after its start.
        this.underWay = true;
        return;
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

  private cancelled(code: NavigationCancellationCode | undefined): void {
    this.underWay = false;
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

    if (this.ourExtras.has(navigation.extras)) {
      this.startedBy = Cause.OURS;
      this.write = navigation;
    } else if (this.underWay) {
      // The one before was lost.
      this.listener.interrupted();
      this.startedBy = Cause.LINK;
    } else if (this.write && this.startedBy === Cause.OURS) {
      this.carryOver(this.write, navigation);
    }
    if (navigation.trigger === 'popstate') {
      // With `canceledNavigationResolution: 'computed'`, the router itself returns to its entry.
      const isReturn =
        this.refused && this.router.serializeUrl(navigation.extractedUrl) === this.router.url;
      if (!isReturn) this.startedBy = Cause.HISTORY;
    }
    this.underWay = true;
    this.matched = undefined;
  }

  /** The router gives a redirect no `state`. One that only corrects our query is still our write. */
  private carryOver(write: Navigation, {extras, extractedUrl}: Navigation): void {
    if (extras.state || pathOf(extractedUrl) !== pathOf(write.extractedUrl)) return;
    extras.state = write.extras.state;
    this.ourExtras.add(extras);
  }

  private end(ending: Ending): void {
    this.underWay = false;
    this.refused = ending === Ending.REFUSED;
    this.listener.ended(ending === Ending.SKIPPED && this.startedBy === Cause.HISTORY);
    this.startedBy = Cause.LINK;
  }
}
