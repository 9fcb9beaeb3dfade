import {EnvironmentInjector, inject, Injector} from '@angular/core';
import {
  ActivatedRoute,
  type ActivatedRouteSnapshot,
  type Params,
  type UrlTree,
} from '@angular/router';
import {merge, type Subscription} from 'rxjs';
import {pathParamsOf, routesBelow} from '../writer/path-params';
import {predictParams} from '../writer/predict-params';
import {URL_WRITER} from '../writer/url-writer';

/** A URL, and the path params that a group can use in it. */
export interface Address {
  readonly url: UrlTree;
  readonly params: Params;
}

/** What has become of a group's page since it last looked. */
export type Move =
  | 'none'
  /** A navigation ended on it again. */
  | 'same-page'
  /** It is shown again, or, for a group outside all routes, another page is. */
  | 'entered'
  /** The navigation that created the group has arrived, or was given up. */
  | 'awaited'
  | 'abandoned'
  | 'hidden';

/** The page that a group belongs to. For one outside all routes, that is whichever page is open. */
export class UrlPage {
  /** The page's route as of the last `advance()`. */
  snapshot: ActivatedRouteSnapshot;
  /**
   * Where the navigation leads whose guard or resolver created the group. The group is made for
   * that page, so it starts there, and not on the one that is being left.
   */
  awaited: (Address & {readonly id: number}) | undefined;

  readonly #writer = inject(URL_WRITER);
  readonly #injected = inject(ActivatedRoute);
  readonly #onActivation: () => void;
  #watched: ActivatedRoute | undefined;
  #subscription: Subscription | undefined;
  #hidden = false;

  /** @param onActivation Is called in a navigation before child pages are created. */
  constructor(onActivation: () => void) {
    this.#onActivation = onActivation;
    this.snapshot = this.#latest ?? this.#writer.router.routerState.snapshot.root;
    if (inject(Injector) === inject(EnvironmentInjector)) this.awaited = this.#destination();
    this.#watch();
  }

  /** False for a page that has been left, or that a `RouteReuseStrategy` has put aside. */
  get shown(): boolean {
    const route = this.#route;
    const {root} = this.#writer.router.routerState;
    return route === root || route.snapshot.root === root.snapshot;
  }

  /** Whether the router has activated the page anew since the last `advance()`. */
  get behind(): boolean {
    return (this.#latest ?? this.snapshot) !== this.snapshot;
  }

  /** The router replaces its root route when `shouldReuseRoute` says no, but injects the first. */
  get #route(): ActivatedRoute {
    return this.#injected.routeConfig ? this.#injected : this.#writer.router.routerState.root;
  }

  /** A new root route has no snapshot while the old pages are destroyed. */
  get #latest(): ActivatedRouteSnapshot | undefined {
    return this.#route.snapshot;
  }

  address(): Address {
    return this.awaited ?? {url: this.#writer.url(), params: pathParamsOf(this.snapshot)};
  }

  /** Catches up with the router. */
  advance(): Move {
    const {snapshot: before, awaited, behind} = this;
    const wasHidden = this.#hidden;
    this.#hidden = !this.shown;
    if (this.#hidden) return 'hidden';

    this.snapshot = this.#latest ?? before;
    this.awaited = undefined;
    this.#watch();
    if (!behind) return awaited ? 'abandoned' : 'none';
    if (awaited) {
      return awaited.id === this.#writer.router.currentNavigation()?.id ? 'awaited' : 'entered';
    }
    return wasHidden || isAnotherPage(before, this.snapshot) ? 'entered' : 'same-page';
  }

  unsubscribe(): void {
    this.#subscription?.unsubscribe();
  }

  #watch(): void {
    const route = this.#route;
    if (route === this.#watched) return;
    this.#watched = route;
    this.unsubscribe();
    this.#subscription = merge(route.params, route.queryParams, route.fragment).subscribe(
      () => this.behind && this.#onActivation(),
    );
  }

  #destination(): UrlPage['awaited'] {
    const {router, navigation} = this.#writer;
    const current = router.currentNavigation();
    if (!current) return undefined;
    const url = current.finalUrl ?? current.extractedUrl;
    if (router.serializeUrl(url) === router.routerState.snapshot.url) return undefined;

    const {target} = navigation;
    const params = target ? pathParamsOf(target.root) : predictParams(router.config, url.root);
    return {id: current.id, url, params: params ?? {}};
  }
}

/** A group outside all routes is never destroyed, so its page is the innermost route. */
function isAnotherPage(before: ActivatedRouteSnapshot, after: ActivatedRouteSnapshot): boolean {
  if (before.parent) return false;
  const page = routesBelow(before).at(-1);
  return !!page && page.routeConfig !== routesBelow(after).at(-1)?.routeConfig;
}
