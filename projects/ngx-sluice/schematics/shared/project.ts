import {posix} from 'node:path';
import {SchematicsException, type Tree} from '@angular-devkit/schematics';
import {type ProjectDefinition, readWorkspace} from '@schematics/angular/utility';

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

/** A project of the workspace, with the conventions that generated code follows. */
export interface Project {
  readonly definition: ProjectDefinition;
  readonly isApplication: boolean;
  /** An absolute path in the tree, as are all paths here. */
  readonly sourceRoot: string;
  /** Where the CLI generates code when it is given no path. */
  readonly defaultFolder: string;
  readonly componentDefaults: ComponentDefaults;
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
  return {
    definition,
    isApplication,
    sourceRoot,
    defaultFolder: posix.join(sourceRoot, isApplication ? 'app' : 'lib'),
    componentDefaults: {
      ...componentDefaultsIn(workspace.extensions['schematics']),
      ...componentDefaultsIn(definition.extensions['schematics']),
    },
  };
}

function componentDefaultsIn(section: unknown): ComponentDefaults {
  const defaults = (section ?? {}) as SchematicDefaults;
  return {
    ...defaults['@schematics/angular:component'],
    ...defaults['@schematics/angular']?.component,
  };
}

/** The project's TypeScript files, other than specs, that contain a match of `pattern`. */
export function findSources(tree: Tree, project: Project, pattern: RegExp): string[] {
  const found: string[] = [];
  tree.getDir(project.sourceRoot).visit(path => {
    const isSource = path.endsWith('.ts') && !/\.(spec|test|stories)\.ts$/.test(path);
    if (isSource && pattern.test(tree.readText(path))) found.push(path);
  });
  return found;
}

/** What `importer` writes after `from` to import `file`. */
export function importPath(importer: string, file: string): string {
  const path = posix.relative(posix.dirname(importer), file).replace(/\.ts$/, '');
  return path.startsWith('../') ? path : `./${path}`;
}
