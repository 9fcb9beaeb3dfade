import type {ActivatedRoute, Router} from '@angular/router';

/**
 * Whether the router's state has a route that it never activated. Every later navigation then
 * fails, because the router compares the new routes with that one's missing snapshot.
 */
export function holdsUnopenedPage(router: Router): boolean {
  const isUnopened = (route: Partial<ActivatedRoute>): boolean =>
    !route.snapshot || !!route.children?.some(isUnopened);
  return isUnopened(router.routerState.root);
}

/** Whether the router threw this for that reason. */
export function isUnopenedPageError(error: unknown): boolean {
  const thrower = (error as Error | undefined)?.stack?.split('\n')[1];
  return error instanceof TypeError && !!thrower?.includes('shouldReuseRoute');
}
