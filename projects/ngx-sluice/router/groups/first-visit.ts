import {inject, REQUEST} from '@angular/core';
import type {Navigation, Router} from '@angular/router';

/** Whether Back or Forward opened the present page, also if that loaded the document anew. */
export function openedFromHistory(router: Router): boolean {
  const navigation = latestNavigation(router);
  if (navigation?.previousNavigation) return navigation.trigger === 'popstate';
  return documentLoad()?.type === 'back_forward';
}

/** The address that the application was loaded with. It needs an injection context. */
export function injectLoadedAddress(): string {
  return inject(REQUEST, {optional: true})?.url ?? documentLoad()?.name ?? '';
}

/**
 * The query of a link like `/list??page=3`, while the page that it opened is shown. The router drops
 * such a query, and has taken it out of the address bar before any page is created.
 */
export function droppedQuery(router: Router, loadedAddress: string): string | undefined {
  const navigation = latestNavigation(router);
  // After a guard's redirect, the first navigation to succeed is not the first.
  if (navigation && navigation.id > 1) return undefined;
  return /^[^?]*\?{2,}([^#]*)/.exec(loadedAddress)?.[1];
}

function latestNavigation(router: Router): Navigation | null {
  return router.currentNavigation() ?? router.lastSuccessfulNavigation();
}

function documentLoad(): PerformanceNavigationTiming | undefined {
  // Test environments lack this method.
  const loads = (performance as Partial<Performance>).getEntriesByType?.('navigation');
  return loads?.[0] as PerformanceNavigationTiming | undefined;
}
