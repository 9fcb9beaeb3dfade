import type {Rule} from '@angular-devkit/schematics';
import {addDevtools} from './devtools';

interface NgAddOptions {
  /** The CLI leaves it out when the workspace has several projects, or none. */
  project?: string;
  devtools: boolean;
}

/** `ng add`. The CLI has installed the package by now, and the library needs no other setup. */
export function ngAdd({project, devtools}: NgAddOptions): Rule {
  return (_, {logger}) => {
    logger.info('ngx-sluice is installed. For a first page: ng generate ngx-sluice:list products');
    if (!devtools) return undefined;
    if (project) return addDevtools(project);
    logger.warn('For devtools, name an application: ng add ngx-sluice --project NAME');
    return undefined;
  };
}
