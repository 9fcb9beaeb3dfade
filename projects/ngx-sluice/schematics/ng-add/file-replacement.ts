import {posix} from 'node:path';
import type {Tree} from '@angular-devkit/schematics';
import ts from 'typescript';
import type {Project} from '../shared/project';
import {belowItems, insert, parseSource, readSource} from '../shared/source-file';
import {Obstacle, propertyOf} from '../shared/syntax';

/** An entry of `fileReplacements`. Its paths start at the workspace's root. */
export interface FileReplacement {
  readonly replace: string;
  readonly with: string;
}

/** The builders that are known to take `fileReplacements`. */
const BUILDERS = [
  '@angular/build:application',
  '@angular-devkit/build-angular:application',
  '@angular-devkit/build-angular:browser',
  '@angular-devkit/build-angular:browser-esbuild',
  '@nx/angular:application',
  '@nx/angular:browser-esbuild',
  '@nx/angular:webpack-browser',
];

/** Has the `development` build replace a file, or throws an `Obstacle`. */
export function addFileReplacement(
  tree: Tree,
  project: Project,
  replacement: FileReplacement,
): void {
  const build = project.definition.targets.get('build');
  if (!build || !BUILDERS.includes(build.builder)) {
    throw new Obstacle(`The builder "${build?.builder ?? ''}" may not take "fileReplacements".`);
  }

  const development = findDevelopment(tree, project);
  const source = development.getSourceFile();
  const list = propertyOf(development, 'fileReplacements');
  if (list) {
    if (!ts.isArrayLiteralExpression(list)) throw Obstacle.at(list, 'is not a list');
    insert(tree, source, belowItems(list, toJson(replacement)));
    return;
  }
  // A configuration's list takes the place of the target's own, so that one is carried over.
  const inherited = build.options?.['fileReplacements'];
  const replacements = Array.isArray(inherited) ? [...inherited, replacement] : [replacement];
  insert(tree, source, belowItems(development, `"fileReplacements": ${toJson(replacements)}`));
}

/** The settings of the `development` build, in the file that really holds them. */
function findDevelopment(tree: Tree, project: Project): ts.ObjectLiteralExpression {
  // Nx makes an `angular.json` up for schematics. A write to it rewrites every `project.json`.
  const isNx = tree.exists('/nx.json');
  if (readSource(tree, '/nx.json').includes('"fileReplacements"')) {
    throw new Obstacle('nx.json has "fileReplacements", which a list of the project would hide.');
  }
  const path = isNx ? posix.join('/', project.definition.root, 'project.json') : '/angular.json';
  const statement = parseSource(tree, path).statements.find(ts.isExpressionStatement);
  const top = statement?.expression;

  const settings = isNx ? objectAt(top) : objectAt(top, 'projects', project.name);
  const targets = objectAt(settings, 'architect') ?? objectAt(settings, 'targets');
  const development = objectAt(targets, 'build', 'configurations', 'development');
  if (!development) throw new Obstacle(`The "development" build is not in ${path.slice(1)}.`);
  return development;
}

function objectAt(
  node: ts.Node | undefined,
  ...keys: string[]
): ts.ObjectLiteralExpression | undefined {
  if (!node || !ts.isObjectLiteralExpression(node)) return undefined;
  if (keys.length === 0) return node;
  const [key, ...rest] = keys;
  return objectAt(propertyOf(node, key), ...rest);
}

function toJson(value: unknown): string {
  return JSON.stringify(value, undefined, '\t');
}
