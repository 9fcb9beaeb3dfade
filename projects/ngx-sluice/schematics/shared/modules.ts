import {posix} from 'node:path';
import type {Tree} from '@angular-devkit/schematics';
import ts from 'typescript';
import {readSource} from './source-file';

/** Finds the source file that an import leads to. Packages and built libraries have none. */
export type ResolveModule = (specifier: string, importer: string) => string | undefined;

/** Resolves relative paths, and the aliases on which all these `tsconfig` files agree. */
export function moduleResolver(tree: Tree, tsConfigs: string[]): ResolveModule {
  const host = hostOf(tree);
  const builds = tsConfigs.map(path => optionsOf(path, host));
  return (specifier, importer) => {
    const paths = builds.map(
      options =>
        ts.resolveModuleName(specifier, importer, options, host).resolvedModule?.resolvedFileName,
    );
    const [path] = paths;
    const isSource = !!path && path.endsWith('.ts') && !path.endsWith('.d.ts');
    return isSource && paths.every(other => other === path) ? path : undefined;
  };
}

function optionsOf(path: string, host: ts.ParseConfigHost): ts.CompilerOptions {
  const config: unknown = ts.readConfigFile(path, file => host.readFile(file)).config;
  const {options} = ts.parseJsonConfigFileContent(config, host, posix.dirname(path), {}, path);
  return {
    ...options,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
}

function hostOf(tree: Tree): ts.ParseConfigHost {
  const fileExists = (path: string): boolean =>
    !path.includes('/node_modules/') && tree.exists(path);
  return {
    useCaseSensitiveFileNames: true,
    fileExists,
    readFile: path => (fileExists(path) ? readSource(tree, path) : undefined),
    readDirectory: () => [],
  };
}
