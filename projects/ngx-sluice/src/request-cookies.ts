import {InjectionToken} from '@angular/core';

/** Reads the `Cookie` header of the request that is being rendered. */
export const REQUEST_COOKIES = /* @__PURE__ */ new InjectionToken<() => string | undefined>('');
