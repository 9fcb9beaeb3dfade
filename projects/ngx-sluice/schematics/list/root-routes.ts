import type {Tree} from '@angular-devkit/schematics';
import ts from 'typescript';
import type {Code} from '../shared/code';
import {findAll, Obstacle} from '../shared/syntax';
import {arrayOf, isRouterSetup, ROUTER} from './route';

/** The arrays whose routes the router has at its top level. */
export interface RootRoutes {
  /** The one that is given to `provideRouter` or `RouterModule.forRoot`. */
  readonly main: ts.ArrayLiteralExpression;
  /** Those that modules add with `RouterModule.forChild`, unless they are loaded lazily. */
  readonly added: ts.ArrayLiteralExpression[];
}

/** Finds the application's routes, and throws an `Obstacle` if it may have more than these. */
export function findRootRoutes(tree: Tree, code: Code): RootRoutes {
  const eagerFiles = findEagerFiles(code);
  const setups = callsIn(code.files).filter(call => isRouterSetup(code, call));
  const setup = setups.find(call => eagerFiles.includes(call.getSourceFile()));
  if (!setup) {
    throw new Obstacle(
      'No provideRouter() or RouterModule.forRoot() was found among the relative imports of the main file.',
    );
  }

  const routesOf = (call: ts.CallExpression): ts.ArrayLiteralExpression =>
    arrayOf(code, call.arguments.at(0) ?? call);
  const main = routesOf(setup);
  const rival = setups.find(call => routesOf(call) !== main);
  if (rival) throw Obstacle.at(rival, 'sets up the router with other routes');

  const packages = packagesOf(tree);
  for (const file of eagerFiles) assertNoHiddenRoutes(code, file, packages);
  for (const file of code.files) assertNoRuntimeChange(file);

  const added = callsIn(eagerFiles)
    .filter(call => code.nameIn(ROUTER, call.expression) === 'RouterModule.forChild')
    .map(routesOf);
  return {main, added};
}

function callsIn(files: readonly ts.SourceFile[]): ts.CallExpression[] {
  return files.flatMap(file => findAll(file, ts.isCallExpression));
}

/** The files that have run when the application starts. A test's helper is not among them. */
function findEagerFiles(code: Code): ts.SourceFile[] {
  const entry = code.entry();
  const files = new Set([entry]);
  const add = (specifier: ts.Expression | undefined): void => {
    const file = specifier ? code.fileOf(specifier) : undefined;
    if (file) files.add(file);
  };

  // Under Module Federation, the main file does nothing but `import('./bootstrap')`.
  for (const call of callsIn([entry])) {
    if (call.expression.kind === ts.SyntaxKind.ImportKeyword) add(call.arguments.at(0));
  }
  for (const {statements} of files) {
    for (const statement of statements) {
      if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
        add(statement.moduleSpecifier);
      }
    }
  }
  return [...files];
}

/** The packages that the workspace installs, as opposed to those that it holds itself. */
function packagesOf(tree: Tree): string[] {
  if (!tree.exists('/package.json')) return [];
  const manifest = tree.readJson('/package.json') as Record<string, object | undefined>;
  return Object.entries({...manifest['dependencies'], ...manifest['devDependencies']})
    .filter(([, version]) => !/^(workspace:|link:|\*$)/.test(String(version)))
    .map(([name]) => name);
}

/** Routes can also come from the router's token, or from an NgModule behind an alias. */
function assertNoHiddenRoutes(code: Code, file: ts.SourceFile, packages: string[]): void {
  for (const statement of file.statements.filter(ts.isImportDeclaration)) {
    if (code.fileOf(statement.moduleSpecifier)) continue;
    const from = code.textOf(statement.moduleSpecifier) ?? '';
    const isPackage = packages.some(name => `${from}/`.startsWith(`${name}/`));

    for (const binding of findAll(statement, ts.isImportSpecifier)) {
      const name = (binding.propertyName ?? binding.name).text;
      const providesRoutes = from === ROUTER && ['ROUTES', 'provideRoutes'].includes(name);
      const isOwnModule = !isPackage && name.endsWith('Module');
      if (providesRoutes || isOwnModule) {
        throw Obstacle.at(binding, `imports ${name}, which could add routes`);
      }
    }
  }
}

function assertNoRuntimeChange(file: ts.SourceFile): void {
  for (const access of findAll(file, ts.isPropertyAccessExpression)) {
    const member = access.name.text;
    const isConfig = member === 'config' && /router\)?$/i.test(access.expression.getText());
    if (isConfig || member === 'resetConfig') {
      throw Obstacle.at(access, 'could change the routes while the application runs');
    }
  }
}
