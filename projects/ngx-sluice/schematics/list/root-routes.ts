import type {Tree} from '@angular-devkit/schematics';
import ts from 'typescript';
import type {Code} from '../shared/code';
import {dynamicImportsIn, findAll, Obstacle} from '../shared/syntax';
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
      'No provideRouter() or RouterModule.forRoot() was found among the imports of the main file.',
    );
  }

  const routesOf = (call: ts.CallExpression): ts.ArrayLiteralExpression =>
    arrayOf(code, call.arguments.at(0) ?? call);
  const main = routesOf(setup);
  const rival = setups.find(call => routesOf(call) !== main);
  if (rival) throw Obstacle.at(rival, 'sets up the router with other routes');

  const packages = packagesOf(tree);
  for (const file of eagerFiles) {
    assertReadableImports(code, file, packages);
    assertNoRoutesToken(code, file);
  }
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
  const files = new Set([code.entry()]);
  for (const file of files) {
    for (const specifier of eagerImportsOf(code, file)) {
      const imported = code.fileOf(specifier);
      if (imported) files.add(imported);
    }
  }
  return [...files];
}

/** The specifiers of the modules that run along with a file. */
function eagerImportsOf(code: Code, file: ts.SourceFile): ts.Expression[] {
  const declared = file.statements.flatMap(statement => {
    if (ts.isExportDeclaration(statement)) {
      return statement.isTypeOnly ? [] : (statement.moduleSpecifier ?? []);
    }
    if (!ts.isImportDeclaration(statement)) return [];
    const {importClause, moduleSpecifier} = statement;
    return importClause && ts.isTypeOnlyImportDeclaration(importClause) ? [] : moduleSpecifier;
  });
  if (file !== code.entry()) return declared;

  // Under Module Federation, the main file does nothing but `import('./bootstrap')`.
  return [...declared, ...dynamicImportsIn(file)];
}

/** The packages that the workspace installs, as opposed to those that it holds itself. */
function packagesOf(tree: Tree): string[] {
  if (!tree.exists('/package.json')) return [];
  const manifest = tree.readJson('/package.json') as Record<string, object | undefined>;
  return Object.entries({...manifest['dependencies'], ...manifest['devDependencies']})
    .filter(([, version]) => !/^(workspace:|link:|\*$)/.test(String(version)))
    .map(([name]) => name);
}

/** Any of the workspace's own code may provide routes, so all that runs at the start must be read. */
function assertReadableImports(code: Code, file: ts.SourceFile, packages: string[]): void {
  for (const specifier of eagerImportsOf(code, file)) {
    const from = code.textOf(specifier) ?? specifier.getText();
    const isPackage = packages.some(name => `${from}/`.startsWith(`${name}/`));
    const isData = /\.(json|css|scss|svg)$/.test(from);
    if (isPackage || isData || code.fileOf(specifier)) continue;

    const name = findAll(specifier.parent, ts.isIdentifier).at(0)?.text ?? 'code';
    throw Obstacle.at(
      specifier,
      `imports ${name} from ${from}, which has no source to read, and could add routes`,
    );
  }
}

function assertNoRoutesToken(code: Code, file: ts.SourceFile): void {
  const imported = findAll(file, ts.isImportSpecifier).map(({name}) => name);
  for (const node of [...imported, ...findAll(file, ts.isPropertyAccessExpression)]) {
    const name = code.nameIn(ROUTER, node);
    if (name === 'ROUTES' || name === 'provideRoutes') {
      throw Obstacle.at(node, `imports ${name}, which could add routes`);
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
