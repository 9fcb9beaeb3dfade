import {posix} from 'node:path';
import type {Tree} from '@angular-devkit/schematics';
import ts from 'typescript';
import {parseSource} from './source-file';

/**
 * Has TypeScript parse these files of the tree, and those that they import by a relative path.
 * Packages and aliases stay unresolved: what lies behind them is not one project's to change.
 */
export function createProgram(tree: Tree, paths: string[]): ts.Program {
  const host: ts.CompilerHost = {
    getSourceFile: path => (tree.exists(path) ? parseSource(tree, path) : undefined),
    resolveModuleNameLiterals: (specifiers, importer) =>
      specifiers.map(({text}) => ({resolvedModule: resolveRelative(tree, importer, text)})),
    getCurrentDirectory: () => '/',
    getCanonicalFileName: path => path,
    useCaseSensitiveFileNames: () => true,
    // The rest serves libraries, packages and output, of which there are none.
    fileExists: () => false,
    readFile: () => undefined,
    writeFile: () => undefined,
    getDefaultLibFileName: () => 'lib.d.ts',
    getNewLine: () => '\n',
  };
  return ts.createProgram(paths, {noLib: true, types: [], module: ts.ModuleKind.Preserve}, host);
}

function resolveRelative(
  tree: Tree,
  importer: string,
  specifier: string,
): ts.ResolvedModuleFull | undefined {
  if (!specifier.startsWith('.')) return undefined;
  const stem = posix.join(posix.dirname(importer), specifier).replace(/\.[jt]s$/, '');
  const path = [`${stem}.ts`, posix.join(stem, 'index.ts')].find(each => tree.exists(each));
  return path ? {resolvedFileName: path, extension: ts.Extension.Ts} : undefined;
}
