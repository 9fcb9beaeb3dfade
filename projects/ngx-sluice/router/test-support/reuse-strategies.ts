import {
  type ActivatedRouteSnapshot,
  BaseRouteReuseStrategy,
  type DetachedRouteHandle,
  RouteReuseStrategy,
} from '@angular/router';

/** Puts the page at a route's path aside when it is left, and shows it again on return. */
export function keepPage(path: string) {
  class KeepPage extends BaseRouteReuseStrategy {
    #handle: DetachedRouteHandle | null = null;
    override shouldDetach = (route: ActivatedRouteSnapshot) => route.routeConfig?.path === path;
    override shouldAttach = (route: ActivatedRouteSnapshot) =>
      this.shouldDetach(route) && !!this.#handle;
    override retrieve = () => this.#handle;
    override store(_: ActivatedRouteSnapshot, handle: DetachedRouteHandle | null) {
      this.#handle = handle;
    }
  }
  return {provide: RouteReuseStrategy, useFactory: () => new KeepPage()};
}

/** Replaces every route in every navigation, the root too. */
export function reuseNothing() {
  class ReuseNothing extends BaseRouteReuseStrategy {
    override shouldReuseRoute = () => false;
  }
  return {provide: RouteReuseStrategy, useFactory: () => new ReuseNothing()};
}
