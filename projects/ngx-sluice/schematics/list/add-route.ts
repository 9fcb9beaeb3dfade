import type {Rule} from '@angular-devkit/schematics';
import ts from 'typescript';
import {importPath, type Project} from '../shared/project';
import {insert} from '../shared/source-file';
import {findRootRoutes} from './root-routes';

interface PageRoute {
  readonly path: string;
  /** The file that exports the component. */
  readonly file: string;
  readonly component: string;
}

/** Adds a lazy route to the application's routes. Where it cannot, it prints the route to add. */
export function addRoute(project: Project, page: PageRoute): Rule {
  return (tree, {logger}) => {
    const routes = findRootRoutes(tree, project);
    if (!routes) {
      const route = routeCode(page, `${project.defaultFolder}/app.routes.ts`);
      logger.warn(
        `Could not tell which array holds the routes of provideRouter() or RouterModule.forRoot(). ` +
          `The page needs the router, and a route such as:\n${route}`,
      );
      return;
    }
    const source = routes.getSourceFile();
    const route = routeCode(page, source.fileName);
    if (routes.elements.some(element => pathOf(element) === page.path)) {
      logger.warn(
        `${source.fileName} already has the path "${page.path}", and is unchanged. ` +
          `Add this route under another path:\n${route}`,
      );
      return;
    }
    // It goes first, where no wildcard or path param can hide it.
    const lines = `\n${route},`.replaceAll('\n', '\n  ');
    insert(tree, source, routes.elements.pos, routes.elements.length ? lines : `${lines}\n`);
    logger.info(`The page is at /${page.path}. Its data is a stand-in, for you to replace.`);
  };
}

function routeCode({path, file, component}: PageRoute, importer: string): string {
  return [
    '{',
    `  path: '${path}',`,
    `  loadComponent: () => import('${importPath(importer, file)}').then((m) => m.${component}),`,
    '}',
  ].join('\n');
}

function pathOf(route: ts.Expression): string | undefined {
  if (!ts.isObjectLiteralExpression(route)) return undefined;
  const path = route.properties
    .filter(ts.isPropertyAssignment)
    .find(({name}) => (ts.isIdentifier(name) || ts.isStringLiteral(name)) && name.text === 'path');
  return path && ts.isStringLiteralLike(path.initializer) ? path.initializer.text : undefined;
}
