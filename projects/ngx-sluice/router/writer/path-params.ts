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

/** One position in the path. The segment alone does not say which: a redirect may use it twice. */
export interface SegmentPlace {
  readonly route: ActivatedRouteSnapshot;
  /** In the route's `url`. */
  readonly index: number;
}

/** Where a path param is written. */
export interface ParamPlace extends SegmentPlace {
  /** Whether it follows the segment's path, after a `;`. */
  readonly isMatrix: boolean;
}

/**
 * The segment that would hold `text` as a param: as its path, or for a name that no route declares,
 * after a `;`. There is none if a matcher makes the param out of something else than a whole segment.
 */
export function findSegment(
  page: ActivatedRouteSnapshot,
  name: string,
  text: string,
): ParamPlace | undefined {
  for (const route of routesAround(page)) {
    const {routeConfig, url, params} = route;
    const last = url.at(-1);
    if (last && Object.hasOwn(last.parameters, name)) {
      return {route, index: url.length - 1, isMatrix: true};
    }
    if (!routeConfig || !Object.hasOwn(params, name)) continue;

    const present: unknown = params[name];
    const sources = sourcesOf(route, routeConfig, name, text);
    const isInherited = !sources && route.parent?.params[name] === present;
    if (isInherited) continue;

    // If the matcher cannot be asked, the text decides.
    const holders = (sources ?? placesIn([route])).filter(at => segmentAt(at).path === present);
    return holders.length === 1 ? {...holders[0], isMatrix: false} : undefined;
  }
  const last = placesIn(page.pathFromRoot).at(-1) ?? placesIn(routesBelow(page)).at(-1);
  return last && {...last, isMatrix: true};
}

/**
 * The segments that a route makes a param of. The router keeps only the param's text, so the route is
 * matched again. There is no answer if that does not give the same text.
 */
function sourcesOf(
  route: ActivatedRouteSnapshot,
  config: Route,
  name: string,
  newText: string,
): SegmentPlace[] | undefined {
  const present: unknown = route.params[name];
  const paramIn = (segments: UrlSegment[]): UrlSegment | undefined =>
    matchRoute(config, segments)?.posParams?.[name];

  // A matcher may look beyond the segments that it consumes.
  for (const places of [placesIn([route, ...routesBelow(route)]), placesIn([route])]) {
    const segments = places.map(segmentAt).map(copySegment);
    const param = paramIn(segments);
    if (param?.path !== present) continue;

    // It may return a copy, whose original is the segment that changes the param.
    const changesParam = (index: number): boolean => {
      const changed = paramIn(segments.with(index, new UrlSegment(newText, {})));
      return !!changed && changed.path !== present;
    };
    return places.filter((_, index) => segments[index] === param || changesParam(index));
  }
  return undefined;
}

/** Each position that these routes have consumed, in their order. */
export function placesIn(routes: ActivatedRouteSnapshot[]): SegmentPlace[] {
  return routes.flatMap(route => route.url.map((_, index) => ({route, index})));
}

export function segmentAt({route, index}: SegmentPlace): UrlSegment {
  return route.url[index];
}

export function copySegment({path, parameters}: UrlSegment): UrlSegment {
  return new UrlSegment(path, {...parameters});
}
