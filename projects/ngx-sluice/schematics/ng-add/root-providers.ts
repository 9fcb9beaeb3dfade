import type {Tree} from '@angular-devkit/schematics';
import ts from 'typescript';
import {Code} from '../shared/code';
import {importPath, type Project} from '../shared/project';
import {
  afterImports,
  afterItems,
  belowItems,
  insert,
  type Insertion,
  quote,
} from '../shared/source-file';
import {findAll, Obstacle, propertyOf} from '../shared/syntax';

/** A provider that a file of the project exports. */
export interface ExportedProvider {
  readonly name: string;
  readonly file: string;
}

/** What gets a provider into the application, and the node that it changes. */
interface Edit extends Insertion {
  readonly node: ts.Node;
}

/** Adds a provider to those that the application starts with, or throws an `Obstacle`. */
export function addRootProvider(tree: Tree, project: Project, provider: ExportedProvider): void {
  const code = new Code(tree, project);
  const edit = editOfBootstrap(code, provider.name);
  code.assertEditable(edit.node);
  const source = edit.node.getSourceFile();
  insert(tree, source, edit, afterImports(source, importOf(provider, source.fileName)));
}

/** The statement by which `importer` gets a provider. */
export function importOf({name, file}: ExportedProvider, importer: string): string {
  return `import { ${name} } from ${quote(importPath(importer, file))};`;
}

function editOfBootstrap(code: Code, provider: string): Edit {
  const entry = code.entry();
  const calls = findAll(entry, ts.isCallExpression).filter(
    call => startsComponent(code, call) || startsModule(call),
  );
  if (calls.length !== 1) {
    throw Obstacle.at(entry, 'does not start the application itself, with one call');
  }

  const [call] = calls;
  const root = call.arguments.at(0);
  if (!root || call.arguments.some(ts.isSpreadElement)) throw unreadable(call);
  if (startsModule(call)) return editOfObject(metadataOf(code, root), provider);

  const configName = call.arguments.at(1);
  if (!configName) return editOfArguments(call, provider);
  const config = code.valueOf(configName);
  if (ts.isObjectLiteralExpression(config)) return editOfObject(config, provider);
  if (isCoreCall(code, config, 'mergeApplicationConfig')) return editOfArguments(config, provider);
  throw unreadable(configName);
}

function startsComponent(code: Code, {expression}: ts.CallExpression): boolean {
  return code.nameIn('@angular/platform-browser', expression) === 'bootstrapApplication';
}

function startsModule({expression}: ts.CallExpression): boolean {
  return ts.isPropertyAccessExpression(expression) && expression.name.text === 'bootstrapModule';
}

function isCoreCall(code: Code, node: ts.Node, name: string): node is ts.CallExpression {
  return ts.isCallExpression(node) && code.nameIn('@angular/core', node.expression) === name;
}

/** The object in a module's `@NgModule()`. */
function metadataOf(code: Code, moduleName: ts.Expression): ts.ObjectLiteralExpression {
  const module = code.valueOf(moduleName);
  const decorators = ts.isClassDeclaration(module) ? ts.getDecorators(module) : undefined;
  const decorator = decorators
    ?.map(({expression}) => expression)
    .find(call => isCoreCall(code, call, 'NgModule'));
  const metadata = decorator?.arguments.at(0);
  if (!metadata || !ts.isObjectLiteralExpression(metadata)) throw unreadable(moduleName);
  return metadata;
}

/** A config of its own, as the call's last argument. */
function editOfArguments(call: ts.CallExpression, provider: string): Edit {
  return {node: call, ...afterItems(call.arguments, `{ providers: [${provider}] }`)};
}

function editOfObject(object: ts.ObjectLiteralExpression, provider: string): Edit {
  const providers = propertyOf(object, 'providers');
  if (!providers) return {node: object, ...belowItems(object, `providers: [${provider}]`)};
  // A named list may serve elsewhere too, and a type such as `Provider[]` would refuse ours.
  if (!ts.isArrayLiteralExpression(providers)) {
    throw Obstacle.at(providers, 'has providers that are not a plain array');
  }
  return {node: providers, ...afterItems(providers.elements, provider)};
}

function unreadable(node: ts.Node): Obstacle {
  return Obstacle.at(node, 'has a configuration that is computed, or comes through an alias');
}
