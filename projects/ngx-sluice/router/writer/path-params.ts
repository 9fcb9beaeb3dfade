import {
  type ActivatedRouteSnapshot,
  defaultUrlMatcher,
  type Params,
  type Route,
  type UrlMatchResult,
  UrlSegment,
  UrlSegmentGroup,
  UrlTree,
} from '@angular/router';

/** The routes whose params a page can use, nearest first: its own, its parents', its children's. */
function routesAround(page: ActivatedRouteSnapshot): ActivatedRouteSnapshot[] {
  return [...page.pathFromRoot.reverse(), ...routesBelow(page)];
}

/** A page's primary child, that one's primary child, and so on. */
export function routesBelow(page: ActivatedRouteSnapshot): ActivatedRouteSnapshot[] {
  const child = page.children.find(({outlet}) => outlet === 'primary');
  return child ? [child, ...routesBelow(child)] : [];
}

/** The path params that a page can use. Of two with one name, the nearer wins. */
export function pathParamsOf(page: ActivatedRouteSnapshot): Params {
  return routesAround(page).reduce((nearer, {params}) => ({...params, ...nearer}), {});
}

/** The segments of the primary outlets, from this group down. */
export function primarySegments({segments, children}: UrlSegmentGroup): UrlSegment[] {
  return 'primary' in children ? [...segments, ...primarySegments(children['primary'])] : segments;
}

/** A URL without its query and fragment, for comparing. */
export function pathOf({root}: UrlTree): string {
  return String(new UrlTree(root));
}

/** Matches one route, as the router does. */
export function matchRoute(route: Route, segments: UrlSegment[]): UrlMatchResult | null {
  if (route.path === '') return {consumed: []};
  try {
    return (route.matcher ?? defaultUrlMatcher)(segments, new UrlSegmentGroup(segments, {}), route);
  } catch {
    // A matcher may count on the rest of the tree, or on segments that it knows.
    return null;
  }
}

/**
 * The segment that would hold `text` as a param: as its path, or for a name that no route declares,
 * after a `;`. There is none if a matcher makes the param out of something else than a whole segment.
 */
export function findSegment(
  page: ActivatedRouteSnapshot,
  name: string,
  text: string,
): [segment: UrlSegment | undefined, isMatrix?: true] {
  for (const route of routesAround(page)) {
    const {routeConfig, url, params} = route;
    const last = url.at(-1);
    if (last && Object.hasOwn(last.parameters, name)) return [last, true];
    if (!routeConfig || !Object.hasOwn(params, name)) continue;

    // The router keeps a param's text but not its segment, so the route is matched again.
    const present: unknown = params[name];
    const paramIn = (segments: UrlSegment[]): UrlSegment | undefined =>
      matchRoute(routeConfig, segments)?.posParams?.[name];
    // A matcher may look beyond the segments that it consumes.
    const matched = [segmentsOf([route, ...routesBelow(route)]), url].find(
      segments => paramIn(segments)?.path === present,
    );
    const isInherited = !matched && route.parent?.params[name] === present;
    if (isInherited) continue;

    // It may return a copy, whose original changes the param. If it cannot be asked, the text decides.
    const isSource = (segment: UrlSegment, index: number, all: UrlSegment[]): boolean =>
      segment === paramIn(all) ||
      (paramIn(all.with(index, new UrlSegment(text, {})))?.path ?? present) !== present;
    const holders = (matched?.filter(isSource) ?? url).filter(({path}) => path === present);
    return [holders.length > 1 ? undefined : holders[0]];
  }
  return [segmentsOf(page.pathFromRoot).at(-1) ?? segmentsOf(routesBelow(page)).at(-1), true];
}

function segmentsOf(routes: ActivatedRouteSnapshot[]): UrlSegment[] {
  return routes.flatMap(({url}) => url);
}
