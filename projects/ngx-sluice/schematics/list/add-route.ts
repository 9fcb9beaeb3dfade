import type {Rule, Tree} from '@angular-devkit/schematics';
import {Code} from '../shared/code';
import {importPath, type Project} from '../shared/project';
import {insert, quote} from '../shared/source-file';
import {attempt, locationOf} from '../shared/syntax';
import {assertFreePath, assertNoWildcard} from './free-path';
import {findParent, type Parent} from './parent-route';
import {findRootRoutes, type RootRoutes} from './root-routes';
import {routesIn} from './route';

interface PageRoute {
  readonly path: string;
  /** The file that exports the component. */
  readonly file: string;
  readonly component: string;
}

/** Adds a lazy route to the application's routes. Where that may do harm, it prints the route. */
export function addRoute(project: Project, page: PageRoute): Rule {
  return (tree, {logger}) => {
    const code = new Code(tree, project);
    let parent: Parent | undefined;
    const obstacle = attempt(() => {
      const roots = findRootRoutes(tree, code);
      const routes = [roots.main, ...roots.added].flatMap(array => routesIn(code, array));
      parent = findParent(routes, page.path);
      insertRoute(tree, code, roots, page);
    });
    if (obstacle === undefined) {
      logger.info(`The page is at /${page.path}. Its data is a stand-in, for you to replace.`);
      return;
    }
    logger.warn(
      `No route was added. ${obstacle}\n` +
        `The page needs the router, and a route under the guards that should apply to it. ` +
        (parent ? asChild(parent, page) : atTopLevel(project, page)),
    );
  };
}

function asChild({route, file, rest}: Parent, page: PageRoute): string {
  const code = routeCode({...page, path: rest.join('/')}, file);
  return `Among the children of the route at ${locationOf(route.node)}, in ${file.slice(1)}, that would be:\n${code}`;
}

function atTopLevel(project: Project, page: PageRoute): string {
  const usualFile = `${project.defaultFolder}/app.routes.ts`;
  return `At the top level of ${usualFile.slice(1)}, that would be:\n${routeCode(page, usualFile)}`;
}

function insertRoute(tree: Tree, code: Code, {main, added}: RootRoutes, page: PageRoute): void {
  code.assertEditable(main);
  const addedRoutes = added.flatMap(array => routesIn(code, array));
  assertFreePath([...routesIn(code, main), ...addedRoutes], page.path);
  // The page goes first, where no wildcard hides it. But a module's routes may come earlier still.
  assertNoWildcard(addedRoutes, page.path);

  const source = main.getSourceFile();
  const lines = `\n${routeCode(page, source.fileName)},`.replaceAll('\n', '\n  ');
  const text = main.elements.length > 0 ? lines : `${lines}\n`;
  insert(tree, source, {position: main.elements.pos, text});
}

function routeCode({path, file, component}: PageRoute, importer: string): string {
  const specifier = quote(importPath(importer, file));
  return [
    '{',
    `  path: ${quote(path)},`,
    `  loadComponent: () => import(${specifier}).then((m) => m.${component}),`,
    '}',
  ].join('\n');
}
