import {
  type ActivatedRouteSnapshot,
  createUrlTreeFromSnapshot,
  defaultUrlMatcher,
  type Params,
  type Route,
  type UrlMatchResult,
  UrlSegment,
  type UrlSegmentGroup,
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

/** Matches one route, as the router does. */
export function matchRoute(
  route: Route,
  segments: UrlSegment[],
  group: UrlSegmentGroup,
): UrlMatchResult | null {
  if (route.path === '') return {consumed: []};
  return (route.matcher ?? defaultUrlMatcher)(segments, group, route);
}

/**
 * The segment that would hold `text` as a param: as its path, or for a name that no route declares,
 * after a `;`. There is none if a matcher makes the param out of something else than a whole segment.
 */
export function findSegment(
  page: ActivatedRouteSnapshot,
  name: string,
  text: string,
): {segment: UrlSegment; matrix: boolean} | undefined {
  for (const route of routesAround(page)) {
    const {routeConfig, url} = route;
    const last = url.at(-1);
    if (last && Object.hasOwn(last.parameters, name)) return {segment: last, matrix: true};
    if (!routeConfig || !Object.hasOwn(route.params, name)) continue;

    // The router keeps a param's text but not its segment, so the route is matched again.
    const [segments, group] = matcherInput(route);
    const paramIn = (candidates: UrlSegment[]): UrlSegment | undefined =>
      matchRoute({...routeConfig, pathMatch: 'prefix'}, candidates, group)?.posParams?.[name];
    const param = paramIn(segments);
    if (!param) continue;

    // A matcher may give a copy. Then the right segment is the one from which the text reads back.
    const readsBack = (_: UrlSegment, index: number): boolean =>
      paramIn(segments.with(index, new UrlSegment(text, {})))?.path === text;
    const segment = segments.includes(param) ? param : segments.find(readsBack);
    return segment && {segment, matrix: false};
  }
  const segment = lastSegment(page.pathFromRoot) ?? lastSegment(routesBelow(page));
  return segment && {segment, matrix: true};
}

function lastSegment(routes: ActivatedRouteSnapshot[]): UrlSegment | undefined {
  return routes.flatMap(({url}) => url).at(-1);
}

/** What the router gave a route's matcher: the segments from the route's first on, and their group. */
function matcherInput(route: ActivatedRouteSnapshot): [UrlSegment[], UrlSegmentGroup] {
  const [first] = [route, ...routesBelow(route)].flatMap(({url}) => url);
  const {root} = createUrlTreeFromSnapshot(route, []);
  const group = groupsIn(root).find(({segments}) => segments.includes(first)) ?? root;
  return [group.segments.slice(group.segments.indexOf(first)), group];
}

function groupsIn(group: UrlSegmentGroup): UrlSegmentGroup[] {
  return [group, ...Object.values(group.children).flatMap(groupsIn)];
}
