import {posix} from 'node:path';
import {type DirEntry, SchematicsException, type Tree} from '@angular-devkit/schematics';
import {type ProjectDefinition, readWorkspace} from '@schematics/angular/utility';
import {readSource} from './source-file';

/** What the workspace sets for `ng generate component`, as far as our generators follow it. */
interface ComponentDefaults {
  skipTests?: boolean;
  /** Set in workspaces that name their files like `cart.component.ts`. */
  type?: string;
}

/** A `schematics` section of `angular.json`, which can name a schematic in two ways. */
interface SchematicDefaults {
  '@schematics/angular:component'?: ComponentDefaults;
  '@schematics/angular'?: {component?: ComponentDefaults};
}

/** The options of a build, or of one of its configurations. */
type BuildSettings = Partial<Record<string, unknown>>;

/** A project of the workspace, with the conventions that generated code follows. */
export interface Project {
  readonly name: string;
  readonly definition: ProjectDefinition;
  readonly isApplication: boolean;
  /** An absolute path in the tree, as are all paths here. */
  readonly sourceRoot: string;
  /** Where the CLI generates code when it is given no path. */
  readonly defaultFolder: string;
  readonly componentDefaults: ComponentDefaults;
  /** The files that start it in the browser. There are several if its configurations disagree. */
  readonly entries: string[];
  /** The `tsconfig` files of its builds. There is at least one, which need not exist. */
  readonly tsConfigs: string[];
  /** The files that one of its builds replaces, whose text therefore holds only for the others. */
  readonly replacedFiles: string[];
}

export async function readProject(tree: Tree, name: string): Promise<Project> {
  const workspace = await readWorkspace(tree);
  const definition = workspace.projects.get(name);
  if (!definition) {
    const names = [...workspace.projects.keys()].join(', ');
    throw new SchematicsException(`There is no project "${name}". The workspace has: ${names}.`);
  }
  const isApplication = definition.extensions['projectType'] === 'application';
  const sourceRoot = posix.join('/', definition.sourceRoot ?? `${definition.root}/src`);
  const builds = buildsOf(definition);
  return {
    name,
    definition,
    isApplication,
    sourceRoot,
    defaultFolder: posix.join(sourceRoot, isApplication ? 'app' : 'lib'),
    componentDefaults: {
      ...componentDefaultsIn(workspace.extensions['schematics']),
      ...componentDefaultsIn(definition.extensions['schematics']),
    },
    entries: [...new Set(builds.map(settings => entryOf(settings, sourceRoot)))],
    tsConfigs: [...new Set(builds.map(tsConfigOf))],
    replacedFiles: builds.flatMap(replacedBy),
  };
}

/** The settings of each configuration of the build, or else those of the build itself. */
function buildsOf(definition: ProjectDefinition): BuildSettings[] {
  const {options = {}, configurations = {}} = definition.targets.get('build') ?? {};
  const builds = Object.values(configurations).map(settings => ({...options, ...settings}));
  return builds.length > 0 ? builds : [options];
}

function entryOf({browser, main}: BuildSettings, sourceRoot: string): string {
  return treePaths([browser, main]).at(0) ?? posix.join(sourceRoot, 'main.ts');
}

function tsConfigOf({tsConfig}: BuildSettings): string {
  return treePaths([tsConfig]).at(0) ?? '/tsconfig.json';
}

/** The files that a build's `fileReplacements` take out. `src` is the older name of `replace`. */
export function replacedBy({fileReplacements}: BuildSettings): string[] {
  if (!Array.isArray(fileReplacements)) return [];
  const replacements = fileReplacements as {replace?: unknown; src?: unknown}[];
  return treePaths(replacements.map(({replace, src}) => replace ?? src));
}

function treePaths(values: unknown[]): string[] {
  return values.filter(value => typeof value === 'string').map(path => posix.join('/', path));
}

function componentDefaultsIn(section: unknown): ComponentDefaults {
  const defaults = (section ?? {}) as SchematicDefaults;
  return {
    ...defaults['@schematics/angular:component'],
    ...defaults['@schematics/angular']?.component,
  };
}

/** The project's TypeScript files, other than specs. */
export function listSources(tree: Tree, project: Project): string[] {
  return filesIn(tree.getDir(project.sourceRoot)).filter(
    path => path.endsWith('.ts') && !/\.(spec|test|cy|stories)\.ts$/.test(path),
  );
}

/** Those of the project's sources that contain a match of `pattern`. */
export function findSources(tree: Tree, project: Project, pattern: RegExp): string[] {
  return listSources(tree, project).filter(path => pattern.test(readSource(tree, path)));
}

function filesIn(folder: DirEntry): string[] {
  const subfolders = folder.subdirs.filter(name => name !== 'node_modules');
  return [
    ...folder.subfiles.map(name => posix.join(folder.path, name)),
    ...subfolders.flatMap(name => filesIn(folder.dir(name))),
  ];
}

/** What `importer` writes after `from` to import `file`. */
export function importPath(importer: string, file: string): string {
  const path = posix.relative(posix.dirname(importer), file).replace(/\.ts$/, '');
  return path.startsWith('../') ? path : `./${path}`;
}
