import {
  type Event,
  NavigationCancel,
  NavigationCancellationCode,
  NavigationEnd,
  NavigationError,
  type NavigationExtras,
  NavigationSkipped,
  NavigationStart,
  type Router,
  type RouterStateSnapshot,
  RoutesRecognized,
  type UrlTree,
} from '@angular/router';

const ENDINGS = [NavigationEnd, NavigationCancel, NavigationError, NavigationSkipped];

/** Who started a navigation: the URL writer, Back or Forward, or anyone else. */
export type Cause = 'ours' | 'history' | 'link';

interface Listener {
  /** Another navigation takes the place of the one under way. */
  interrupted(): void;
  /** @param repeatedEntry Back or Forward led to an entry with the same URL. */
  ended(repeatedEntry: boolean): void;
}

/** Follows the router's events, and treats a navigation and its redirects as one. */
export class NavigationTracker {
  /** Of the navigation under way. */
  cause: Cause = 'link';
  /** Where the navigation under way leads, once the router has matched it. */
  target: RouterStateSnapshot | undefined;
  /** A navigation has started, and no event has ended it. */
  underWay = false;

  readonly #router: Router;
  readonly #listener: Listener;
  readonly #ourExtras = new WeakSet<NavigationExtras>();
  #openedWith: NavigationExtras = {};

  constructor(router: Router, listener: Listener) {
    this.#router = router;
    this.#listener = listener;
  }

  /**
   * Whether the last navigation stopped without an event. When a history call throws, the router
   * tries to restore the address bar, which throws again before the `NavigationError` is sent.
   */
  get lost(): boolean {
    return this.underWay && !this.#router.currentNavigation();
  }

  /** The extras of the last successful navigation that was not ours. */
  openedWith(): NavigationExtras {
    const extras = this.#router.lastSuccessfulNavigation()?.extras;
    if (extras && !this.#ourExtras.has(extras)) this.#openedWith = extras;
    return this.#openedWith;
  }

  /** Starts a navigation of ours. */
  start(url: UrlTree | string, extras: NavigationExtras): Promise<boolean> {
    this.#ourExtras.add(extras);
    return this.#router.navigateByUrl(url, extras);
  }

  /** Ends the navigation under way, or one that turned out to have nowhere to go. */
  end(cause: Cause, repeatedEntry = false): void {
    this.cause = cause;
    this.underWay = false;
    this.target = undefined;
    this.#listener.ended(repeatedEntry);
    this.cause = 'link';
  }

  observe(event: Event): void {
    const skipped = event instanceof NavigationSkipped;
    if (skipped || event instanceof NavigationStart) this.#begin();
    if (event instanceof RoutesRecognized) this.target = event.state;

    const code = event instanceof NavigationCancel ? event.code : undefined;
    if (code === NavigationCancellationCode.Redirect) {
      this.underWay = false;
    } else if (code === NavigationCancellationCode.SupersededByNewNavigation) {
      this.underWay = false;
      this.#listener.interrupted();
      if (this.cause === 'ours') this.cause = 'link';
    } else if (ENDINGS.some(ending => event instanceof ending)) {
      this.end(this.cause, skipped && this.cause === 'history');
    }
  }

  #begin(): void {
    const navigation = this.#router.currentNavigation();
    if (navigation && this.#ourExtras.has(navigation.extras)) {
      this.cause = 'ours';
    } else if (this.underWay) {
      // The one before was lost.
      this.#listener.interrupted();
      this.cause = 'link';
    }
    if (navigation?.trigger === 'popstate') this.cause = 'history';
    this.underWay = true;
    this.target = undefined;
  }
}
