import type {Params, Routes, UrlSegment} from '@angular/router';
import {matchRoute} from './path-params';

/**
 * The path params that the router will find in the primary outlet, or nothing if no route matches.
 * It stands in for the router's own result, which only an event tells. It runs no `canMatch` guard,
 * and cannot see the routes behind `loadChildren`.
 */
export function predictParams(routes: Routes, segments: UrlSegment[]): Params | undefined {
  for (const route of routes) {
    const isPage = route.redirectTo === undefined && (route.outlet ?? 'primary') === 'primary';
    if (!isPage) continue;
    const match = matchRoute(route, segments);
    if (!match) continue;

    const rest = segments.slice(match.consumed.length);
    const below = predictParams(route.children ?? [], rest);
    const takesRest = route.pathMatch !== 'full' && (!!below || !!route.loadChildren);
    if (rest.length && !takesRest) continue;

    const own = Object.entries(match.posParams ?? {}).map(
      ([name, {path}]) => [name, path] as const,
    );
    return {...below, ...Object.fromEntries(own), ...match.consumed.at(-1)?.parameters};
  }
  return undefined;
}
