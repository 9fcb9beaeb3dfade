import type {Params, Routes, UrlSegment, UrlSegmentGroup} from '@angular/router';
import {matchRoute} from './path-params';

/**
 * The path params that the router will find in the primary outlet, or nothing if no route matches.
 * It stands in for the router's own result, which only an event tells. It runs no `canMatch` guard,
 * and cannot see the routes behind `loadChildren`.
 */
export function predictParams(
  routes: Routes,
  group: UrlSegmentGroup,
  segments: UrlSegment[] = group.segments,
): Params | undefined {
  if (!segments.length && 'primary' in group.children) {
    return predictParams(routes, group.children['primary']);
  }
  for (const route of routes) {
    if (route.redirectTo !== undefined || (route.outlet ?? 'primary') !== 'primary') continue;
    const match = matchRoute(route, segments, group);
    if (!match) continue;

    const rest = segments.slice(match.consumed.length);
    const below = predictParams(route.children ?? [], group, rest);
    const leftOver = rest.length > 0 || 'primary' in group.children;
    if (!below && leftOver && !route.loadChildren) continue;
    const own = Object.entries(match.posParams ?? {}).map(
      ([name, {path}]) => [name, path] as const,
    );
    return {...below, ...Object.fromEntries(own), ...match.consumed.at(-1)?.parameters};
  }
  return undefined;
}
