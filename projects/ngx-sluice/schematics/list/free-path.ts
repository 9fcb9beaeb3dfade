import {Obstacle} from '../shared/syntax';
import type {Route} from './route';

/** Redirects that never end are cut off here. */
const MAX_TARGETS = 30;

/** A route that could match the start of a URL, with the URL's segments before and after it. */
interface Match {
  readonly route: Route;
  readonly before: string[];
  readonly after: string[];
}

/**
 * Throws an `Obstacle` if a page at `path` would take a URL from a route, or get past a guard. The
 * order of the routes is ignored: one that is hidden today still shows what its author meant.
 *
 * A `**` route is there for the URLs that have no page yet, so it gives way. But a guard on it, or on
 * the page that it redirects to, guards those URLs as well.
 */
export function assertFreePath(routes: Route[], path: string): void {
  const targets = new Set<string>();
  for (const match of unguardedMatches(routes, segmentsOf(path))) {
    const {route, after} = match;
    const takesUrl = after.length === 0 || route.redirectTo !== undefined;
    if (takesUrl && route.path !== '**') {
      throw Obstacle.at(route.node, `already has a route that could match /${path}`);
    }
    addRedirectTarget(targets, match);
  }
  for (const target of targets) {
    for (const match of unguardedMatches(routes, segmentsOf(target))) {
      addRedirectTarget(targets, match);
    }
  }
  const redirect = routes.find(route => couldRedirectTo(route, segmentsOf(path)));
  if (redirect)
    throw Obstacle.at(redirect.node, `already has a redirect that could lead to /${path}`);
}

/** Throws an `Obstacle` if a `**` among these routes would hide a page that comes after them. */
export function assertNoWildcard(routes: Route[], path: string): void {
  const match = unguardedMatches(routes, segmentsOf(path)).find(({route}) => route.path === '**');
  if (match) throw Obstacle.at(match.route.node, 'has a wildcard that could hide the page');
}

/** The routes on the way to a URL, parents first. It throws at one that has a guard. */
function unguardedMatches(routes: Route[], segments: string[], before: string[] = []): Match[] {
  return routes.flatMap(route => {
    const count = countMatched(route, segments);
    if (count === undefined) return [];
    if (route.guard) {
      const url = [...before, ...segments].join('/');
      throw Obstacle.at(route.node, `has a ${route.guard} guard that could apply to /${url}`);
    }
    const after = segments.slice(count);
    const throughRoute = [...before, ...segments.slice(0, count)];
    return [{route, before, after}, ...unguardedMatches(route.children, after, throughRoute)];
  });
}

/** How many of the first segments a route could match. */
function countMatched(route: Route, segments: string[]): number | undefined {
  const parts = segmentsOf(route.path);
  for (const [index, part] of parts.entries()) {
    if (part === '**') return segments.length;
    const segment = segments.at(index);
    if (segment === undefined || !couldEqual(part, segment)) return undefined;
  }
  if (route.matchesInFull && parts.length < segments.length) return undefined;
  return parts.length;
}

/** A param on either side matches anything. */
function couldEqual(one: string, other: string): boolean {
  return one === other || one.startsWith(':') || other.startsWith(':');
}

/**
 * While a relative redirect leads nowhere, the router passes its URLs on to the later routes. A page
 * at its target would take them from those.
 */
function couldRedirectTo(route: Route, segments: string[]): boolean {
  const {redirectTo} = route;
  if (redirectTo === undefined || redirectTo.startsWith('/')) return false;
  const parts = segmentsOf(redirectTo.replace(/[?#].*/, ''));
  const keepsRest = !route.matchesInFull && route.path !== '**';
  const fits = keepsRest ? parts.length <= segments.length : parts.length === segments.length;
  return fits && parts.every((part, index) => couldEqual(part, segments[index]));
}

function addRedirectTarget(targets: Set<string>, {route, before, after}: Match): void {
  if (route.redirectTo === undefined) return;
  const [path] = route.redirectTo.split(/[?#]/);
  // Outlets, matrix params and escapes take the router's own parser.
  if (/[(;%]/.test(path) || targets.size === MAX_TARGETS) {
    throw Obstacle.at(route.node, 'has a redirect that could lead to a guard');
  }
  const own = segmentsOf(path);
  const target = path.startsWith('/') ? own : [...before, ...own, ...after];
  targets.add(target.join('/'));
}

export function segmentsOf(path: string): string[] {
  return path.split('/').filter(segment => segment !== '');
}
