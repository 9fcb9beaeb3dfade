import type {Tree} from '@angular-devkit/schematics';
import ts from 'typescript';
import type {ResolveModule} from './modules';
import {parseSource} from './source-file';

/** Has TypeScript parse these files of the tree, and the sources that they import. */
export function createProgram(tree: Tree, paths: string[], resolve: ResolveModule): ts.Program {
  const host: ts.CompilerHost = {
    getSourceFile: path => (tree.exists(path) ? parseSource(tree, path) : undefined),
    resolveModuleNameLiterals: (specifiers, importer) =>
      specifiers.map(({text}) => {
        const path = resolve(text, importer);
        return {
          resolvedModule: path ? {resolvedFileName: path, extension: ts.Extension.Ts} : undefined,
        };
      }),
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
