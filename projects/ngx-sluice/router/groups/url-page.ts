import {EnvironmentInjector, inject, Injector} from '@angular/core';
import {
  ActivatedRoute,
  type ActivatedRouteSnapshot,
  type Params,
  type UrlTree,
} from '@angular/router';
import {merge, type Subscription} from 'rxjs';
import {pathParamsOf, primarySegments, routesBelow} from '../writer/path-params';
import {predictParams} from '../writer/predict-params';
import {URL_WRITER} from '../writer/url-writer';

/** A URL, and the path params that a group can use in it. */
export type Address = readonly [url: UrlTree, params: Params];

/** What has become of a group's page since it last looked. */
export const enum Move {
  /** Nothing, or the navigation that created the group has arrived. */
  NONE,
  /** A navigation ended on it again. */
  SAME_PAGE,
  /** It is shown again, or, for a group outside all routes, another page is. */
  ENTERED,
  /** The navigation that created the group was given up. */
  ABANDONED,
  HIDDEN,
}

/** The page that a group belongs to. For one outside all routes, that is whichever page is open. */
export class UrlPage {
  /** The page's route as of the last `advance()`. */
  shownRoute: ActivatedRouteSnapshot;
  /**
   * Where the navigation leads whose guard or resolver created the group. The group is made for
   * that page, so it starts there, and not on the one that is being left.
   */
  destination: Address | undefined;
  private navigationId: number | undefined;

  private readonly writer = inject(URL_WRITER);
  private readonly router = this.writer.router;
  private readonly injected = inject(ActivatedRoute);
  private subscription: Subscription | undefined;
  private hidden = false;

  /** @param onActivation Is called in a navigation before child pages are created. */
  constructor(private readonly onActivation: () => void) {
    const {router} = this;
    const {snapshot} = router.routerState;
    this.shownRoute = this.latest ?? snapshot.root;

    const navigation = router.currentNavigation();
    const url = navigation?.finalUrl ?? navigation?.extractedUrl;
    const isInComponent = inject(Injector) !== inject(EnvironmentInjector);
    // The router still calls a navigation current while it announces its end.
    const {hasEnded, matched} = this.writer.tracker;
    if (url && !isInComponent && !hasEnded && router.serializeUrl(url) !== snapshot.url) {
      const params = matched
        ? pathParamsOf(matched)
        : predictParams(router.config, primarySegments(url.root));
      this.destination = [url, params ?? {}];
      this.navigationId = navigation?.id;
    }
    this.watch();
  }

  /** False for a page that has been left, or that a `RouteReuseStrategy` has put aside. */
  get shown(): boolean {
    const {root} = this.router.routerState;
    return this.activated === root || this.activated.snapshot.root === root.snapshot;
  }

  /** Whether the router has activated the page anew since the last `advance()`. */
  get behind(): boolean {
    return (this.latest ?? this.shownRoute) !== this.shownRoute;
  }

  /** The router replaces its root route when `shouldReuseRoute` says no, but injects the first. */
  private get activated(): ActivatedRoute {
    return this.injected.routeConfig ? this.injected : this.router.routerState.root;
  }

  /** A new root route has no snapshot while the old pages are destroyed. */
  private get latest(): ActivatedRouteSnapshot | undefined {
    return this.activated.snapshot;
  }

  address(): Address {
    return this.destination ?? [this.writer.presentUrl(), pathParamsOf(this.shownRoute)];
  }

  /** Catches up with the router. */
  advance(): Move {
    const {shownRoute: before, destination, behind, hidden} = this;
    this.hidden = !this.shown;
    if (this.hidden) return Move.HIDDEN;

    this.shownRoute = this.latest ?? before;
    this.destination = undefined;
    if (!behind) return destination ? Move.ABANDONED : Move.NONE;
    this.watch();
    if (destination) {
      return this.navigationId === this.router.currentNavigation()?.id ? Move.NONE : Move.ENTERED;
    }
    return hidden || isAnotherPage(before, this.shownRoute) ? Move.ENTERED : Move.SAME_PAGE;
  }

  unsubscribe(): void {
    this.subscription?.unsubscribe();
  }

  private watch(): void {
    const {params, queryParams, fragment} = this.activated;
    this.unsubscribe();
    this.subscription = merge(params, queryParams, fragment).subscribe(() => {
      if (this.behind) this.onActivation();
    });
  }
}

/** A group outside all routes is never destroyed, so its page is the innermost route. */
function isAnotherPage(before: ActivatedRouteSnapshot, after: ActivatedRouteSnapshot): boolean {
  if (before.parent) return false;
  const page = routesBelow(before).at(-1);
  return !!page && page.routeConfig !== routesBelow(after).at(-1)?.routeConfig;
}
