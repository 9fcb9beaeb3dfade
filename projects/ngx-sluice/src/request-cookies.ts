import {inject, InjectionToken, type Provider, REQUEST, RESPONSE_INIT} from '@angular/core';

/** Reads the `Cookie` header of the request that is being rendered. Without a request there is none. */
export const REQUEST_COOKIES = /* @__PURE__ */ new InjectionToken<() => string | undefined>('');

/**
 * Lets the states of an `NgStore` read the visitor's cookies while the server renders their page.
 * A response that depends on them gets `Vary: Cookie`. In the browser it does nothing.
 *
 * @example
 * bootstrapApplication(App, {providers: [provideRequestCookies()]});
 */
export function provideRequestCookies(): Provider {
  return {provide: REQUEST_COOKIES, useFactory: cookieHeaderReader};
}

function cookieHeaderReader(): () => string | undefined {
  const request = inject(REQUEST, {optional: true});
  const response = inject(RESPONSE_INIT, {optional: true});
  return () => {
    if (!request) return undefined;
    // Also without cookies: a cache must not serve the default page to those who have some.
    if (response) varyOnCookies(response);
    return request.headers.get('Cookie') ?? '';
  };
}

function varyOnCookies(response: ResponseInit): void {
  // An existing `Headers` is kept, because other code may hold it and add to it later.
  if (!(response.headers instanceof Headers)) response.headers = new Headers(response.headers);
  const varied = (response.headers.get('Vary') ?? '').toLowerCase().split(/\s*,\s*/);
  if (!varied.includes('cookie') && !varied.includes('*')) {
    response.headers.append('Vary', 'Cookie');
  }
}
