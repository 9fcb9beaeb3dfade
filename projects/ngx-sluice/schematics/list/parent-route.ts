import {attempt} from '../shared/syntax';
import {segmentsOf} from './free-path';
import type {Route} from './route';

/** A route among whose children a page could go. */
export interface Parent {
  readonly route: Route;
  /** The file that lists its children. */
  readonly file: string;
  /** The segments that remain for the page's own route. */
  readonly rest: string[];
  /** Whether it, or a route above it, has a guard. */
  readonly isGuarded: boolean;
}

/** The parent that suits a path best: one with a guard, and of those the innermost. */
export function findParent(routes: Route[], path: string): Parent | undefined {
  const parents = parentsIn(routes, segmentsOf(path), false);
  const guarded = parents.filter(({isGuarded}) => isGuarded);
  const candidates = guarded.length > 0 ? guarded : parents;
  return candidates.toSorted((one, other) => one.rest.length - other.rest.length).at(0);
}

/** Children come before their parent. What cannot be read is left out, since this is only advice. */
function parentsIn(routes: Route[], segments: string[], isUnderGuard: boolean): Parent[] {
  const parents: Parent[] = [];
  for (const route of routes) {
    attempt(() => {
      const rest = restAfter(route, segments);
      const file = rest && route.childrenFile;
      if (!rest || !file) return;
      const isGuarded = isUnderGuard || route.guard !== undefined;
      attempt(() => parents.push(...parentsIn(route.children, rest, isGuarded)));
      parents.push({route, file, rest, isGuarded});
    });
  }
  return parents;
}

function restAfter(route: Route, segments: string[]): string[] | undefined {
  const parts = segmentsOf(route.path);
  const isPrefix = parts.every((part, index) => {
    const segment = segments.at(index) ?? '';
    return part === segment || (part.startsWith(':') && segment.startsWith(':'));
  });
  const rest = segments.slice(parts.length);
  return isPrefix && !(route.matchesInFull && rest.length > 0) ? rest : undefined;
}
