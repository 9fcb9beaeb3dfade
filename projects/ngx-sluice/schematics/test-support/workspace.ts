import {join} from 'node:path';
import type {Tree} from '@angular-devkit/schematics';
import {SchematicTestRunner, UnitTestTree} from '@angular-devkit/schematics/testing';

// The devkit's spinner is an ES module, which Jest cannot load. No spec installs packages.
jest.mock('ora', () => ({}));

const runner = () => new SchematicTestRunner('ngx-sluice', join(__dirname, '../collection.json'));

/** Runs one of the CLI's own schematics. */
export function runAngular(name: string, options: object, tree?: Tree): Promise<UnitTestTree> {
  return runner().runExternalSchematic('@schematics/angular', name, options, tree);
}

/** A workspace with the application `shop` at its root, as `ng new` makes it. */
export async function newApplication(options: object = {}): Promise<UnitTestTree> {
  const workspace = await runAngular('workspace', {
    name: 'shop',
    version: '21.2.0',
    newProjectRoot: 'projects',
  });
  return runAngular('application', {name: 'shop', projectRoot: '', ...options}, workspace);
}

/** A tree with the same files, which is quicker to make than a new application. */
export function copyOf(tree: Tree): UnitTestTree {
  return new UnitTestTree(tree.branch());
}

/** The contents of files, by their paths. */
export type Files = Record<string, string | Buffer>;

/** Writes files into a tree, over those that it has. */
export function withFiles(tree: UnitTestTree, files: Files): UnitTestTree {
  for (const [path, content] of Object.entries(files)) {
    if (tree.exists(path)) tree.overwrite(path, content);
    else tree.create(path, content);
  }
  return tree;
}

/** Runs one of our schematics on `shop`, and tells which files it created and changed. */
export async function run(name: string, options: object, before: UnitTestTree) {
  const texts = new Map(before.files.map(path => [path, before.readContent(path)]));
  const warnings: string[] = [];
  const schematics = runner();
  schematics.logger.subscribe(({level, message}) => level === 'warn' && warnings.push(message));
  const tree = await schematics.runSchematic(name, {project: 'shop', ...options}, before);
  return {
    tree,
    warnings,
    created: tree.files.filter(path => !texts.has(path)).sort(),
    changed: [...texts.keys()].filter(path => texts.get(path) !== tree.readContent(path)).sort(),
  };
}
