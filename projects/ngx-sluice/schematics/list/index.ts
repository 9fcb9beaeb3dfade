import {posix} from 'node:path';
import {chain, type Rule, SchematicsException, strings} from '@angular-devkit/schematics';
import {destinationOf, type GeneratorOptions, writeTemplates} from '../shared/generate';
import {readProject} from '../shared/project';
import {addRoute} from './add-route';

interface ListOptions extends GeneratorOptions {
  form: 'reactive' | 'signal';
  route?: string;
}

/** `ng generate ngx-sluice:list`: a page with its store, query, loader, spec and route. */
export function list(options: ListOptions): Rule {
  return async tree => {
    const project = await readProject(tree, options.project);
    const destination = destinationOf(options, project, 'page');
    const {folder, dashedName, className, fileStem} = destination;
    const {prefix} = project.definition;
    const path = routePath(options.route ?? dashedName);
    return chain([
      writeTemplates('./list/files', destination, {
        signalForm: options.form === 'signal',
        selector: prefix ? `${prefix}-${dashedName}-page` : `${dashedName}-page`,
        title: strings.capitalize(dashedName.replaceAll('-', ' ')),
      }),
      addRoute(project, {
        path,
        file: posix.join(folder, `${fileStem}page.ts`),
        component: `${className}Page`,
      }),
    ]);
  };
}

function routePath(route: string): string {
  // The router refuses a path that starts with a slash.
  const path = route.replace(/^\/+|\/+$/g, '');
  // A browser takes dots for a way up, and the router stops at an empty segment.
  const isUnreachable = path !== '' && path.split('/').some(part => ['', '.', '..'].includes(part));
  if (isUnreachable || /[^\p{L}\d/:._~-]/u.test(path)) {
    throw new SchematicsException(`"${route}" is not a route's path, such as admin/orders.`);
  }
  return path;
}
