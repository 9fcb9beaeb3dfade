import type {EnvironmentProviders} from '@angular/core';

/** None in production. Development builds use `devtools.development.ts` in place of this file. */
export const devtools: EnvironmentProviders[] = [];
