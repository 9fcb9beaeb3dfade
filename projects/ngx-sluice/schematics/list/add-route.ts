import type {Rule, Tree} from '@angular-devkit/schematics';
import {Code} from '../shared/code';
import {importPath, type Project} from '../shared/project';
import {insert, quote} from '../shared/source-file';
import {attempt} from '../shared/syntax';
import {assertFreePath, assertNoWildcard} from './free-path';
import {findRootRoutes} from './root-routes';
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
    const obstacle = attempt(() => insertRoute(tree, project, page));
    if (obstacle === undefined) {
      logger.info(`The page is at /${page.path}. Its data is a stand-in, for you to replace.`);
      return;
    }
    const usualFile = `${project.defaultFolder}/app.routes.ts`;
    logger.warn(
      `No route was added. ${obstacle}\n` +
        `The page needs the router, and a route under the guards that should apply to it. ` +
        `At the top level of ${usualFile.slice(1)}, that would be:\n${routeCode(page, usualFile)}`,
    );
  };
}

function insertRoute(tree: Tree, project: Project, page: PageRoute): void {
  const code = new Code(tree, project);
  const {main, added} = findRootRoutes(tree, code);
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
