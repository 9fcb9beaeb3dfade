import type {ActivatedRouteSnapshot, UrlSegment} from '@angular/router';

/** The routes whose params a page can use, nearest first: its own, its parents', its children's. */
function routesAround(page: ActivatedRouteSnapshot): ActivatedRouteSnapshot[] {
  return [...page.pathFromRoot.reverse(), ...routesBelow(page)];
}

export function routesBelow(page: ActivatedRouteSnapshot): ActivatedRouteSnapshot[] {
  const child = page.children.find(({outlet}) => outlet === 'primary');
  return child ? [child, ...routesBelow(child)] : [];
}

export function readPathParam(page: ActivatedRouteSnapshot, name: string): string | undefined {
  return routesAround(page).find(({params}) => Object.hasOwn(params, name))?.params[name] as
    string | undefined;
}

/** The segment that holds a param: as its path, or for a name that no route declares, after a `;`. */
export function findSegment(
  page: ActivatedRouteSnapshot,
  name: string,
): {segment: UrlSegment; matrix: boolean} | undefined {
  for (const {routeConfig, url, params} of routesAround(page)) {
    const last = url.at(-1);
    if (last && Object.hasOwn(last.parameters, name)) return {segment: last, matrix: true};

    const segment = routeConfig?.matcher
      ? url.find(({path}) => path === params[name])
      : url.find((_, index) => routeConfig?.path?.split('/')[index] === `:${name}`);
    if (segment) return {segment, matrix: false};
  }
  const segment = page.pathFromRoot.flatMap(({url}) => url).at(-1);
  return segment && {segment, matrix: true};
}
