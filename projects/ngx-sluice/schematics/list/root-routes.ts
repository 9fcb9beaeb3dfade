import {posix} from 'node:path';
import type {Tree} from '@angular-devkit/schematics';
import ts from 'typescript';
import {findSources, type Project} from '../shared/project';
import {parseSource} from '../shared/source-file';

const ROUTER_SETUP = ['provideRouter', 'RouterModule.forRoot'];

/** The array that the application gives to the router, unless there is none or more than one. */
export function findRootRoutes(
  tree: Tree,
  project: Project,
): ts.ArrayLiteralExpression | undefined {
  const candidates = findSources(tree, project, /@angular\/router/)
    .flatMap(path => routerArguments(parseSource(tree, path)))
    .flatMap(argument => resolveArray(tree, argument) ?? []);
  const places = new Set(candidates.map(array => `${array.getSourceFile().fileName}:${array.pos}`));
  return places.size === 1 ? candidates[0] : undefined;
}

function routerArguments(node: ts.Node): ts.Expression[] {
  const isSetup = ts.isCallExpression(node) && ROUTER_SETUP.includes(node.expression.getText());
  return isSetup ? node.arguments.slice(0, 1) : node.getChildren().flatMap(routerArguments);
}

/** Follows a name to its array, in the same file or through a relative import. */
function resolveArray(tree: Tree, node: ts.Expression): ts.ArrayLiteralExpression | undefined {
  const value = ts.isIdentifier(node)
    ? (valueOf(node.getSourceFile(), node.text) ?? importedValue(tree, node))
    : node;
  if (!value) return undefined;
  const hasType = ts.isSatisfiesExpression(value) || ts.isAsExpression(value);
  const bare = hasType ? value.expression : value;
  return ts.isArrayLiteralExpression(bare) ? bare : undefined;
}

function valueOf(source: ts.SourceFile, variable: string): ts.Expression | undefined {
  return source.statements
    .filter(ts.isVariableStatement)
    .flatMap(statement => statement.declarationList.declarations)
    .find(({name}) => name.getText() === variable)?.initializer;
}

function importedValue(tree: Tree, identifier: ts.Identifier): ts.Expression | undefined {
  const source = identifier.getSourceFile();
  for (const {importClause, moduleSpecifier} of source.statements.filter(ts.isImportDeclaration)) {
    const bindings = importClause?.namedBindings;
    if (!bindings || !ts.isNamedImports(bindings) || !ts.isStringLiteral(moduleSpecifier)) continue;
    const binding = bindings.elements.find(({name}) => name.text === identifier.text);
    const path = posix.join(posix.dirname(source.fileName), `${moduleSpecifier.text}.ts`);
    if (binding && tree.exists(path)) {
      return valueOf(parseSource(tree, path), (binding.propertyName ?? binding.name).text);
    }
  }
  return undefined;
}
