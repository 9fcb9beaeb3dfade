import {posix} from 'node:path';
import {
  apply,
  applyTemplates,
  chain,
  filter,
  mergeWith,
  move,
  type Rule,
  type Tree,
  url,
} from '@angular-devkit/schematics';
import {findSources, type Project, readProject, replacedBy} from '../shared/project';
import {attempt} from '../shared/syntax';
import {addFileReplacement} from './file-replacement';
import {addRootProvider, importOf} from './root-providers';

const PROVIDER = 'sluiceDevtools';

/** The file that exports the provider, and the one that takes its place in development. */
interface Files {
  readonly production: string;
  readonly development: string;
}

/**
 * Provides the devtools from a file that only the development build uses. Their code is then absent
 * from production, where it would let any visitor read the stores.
 *
 * Each step skips what is done and prints what it cannot do, so a second run tells what is left.
 */
export function addDevtools(projectName: string): Rule {
  return async (tree, {logger}) => {
    const project = await readProject(tree, projectName);
    const files: Files = {
      production: posix.join(project.defaultFolder, 'sluice-devtools.ts'),
      development: posix.join(project.defaultFolder, 'sluice-devtools.development.ts'),
    };
    const callers = findSources(tree, project, /\bprovideSluiceDevtools\b/);
    if (callers.some(path => path !== files.development)) {
      logger.info('Devtools are already set up.');
      return undefined;
    }
    const obstacle = findObstacle(tree, project, files);
    if (obstacle) {
      logger.warn(
        `Devtools were not added: ${obstacle}. To have them, put provideSluiceDevtools() from ` +
          `'ngx-sluice/devtools' in the application's providers, for development builds only.`,
      );
      return undefined;
    }
    return chain([
      writeMissingFiles(tree, project),
      replaceInDevelopment(project, files),
      provide(project, files),
    ]);
  };
}

function findObstacle(tree: Tree, project: Project, files: Files): string | undefined {
  const build = project.definition.targets.get('build');
  if (!project.isApplication || !build?.configurations?.['development']) {
    return `"${project.name}" is not an application with a "development" build`;
  }
  const ours = filesWithProvider(tree, project);
  const foreign = pathsOf(files).find(path => tree.exists(path) && !ours.includes(path));
  return foreign ? `${foreign.slice(1)} exists, and holds something else` : undefined;
}

function writeMissingFiles(tree: Tree, {defaultFolder}: Project): Rule {
  return mergeWith(
    apply(url('./ng-add/files'), [
      applyTemplates({}),
      move(defaultFolder),
      filter(path => !tree.exists(path)),
    ]),
  );
}

function replaceInDevelopment(project: Project, files: Files): Rule {
  return (tree, {logger}) => {
    const build = project.definition.targets.get('build');
    const settings = {...build?.options, ...build?.configurations?.['development']};
    if (replacedBy(settings).includes(files.production)) return;

    const replacement = {replace: files.production.slice(1), with: files.development.slice(1)};
    const obstacle = attempt(() => addFileReplacement(tree, project, replacement));
    if (obstacle === undefined) return;
    logger.warn(
      `The build was not changed. ${obstacle}\n` +
        `For devtools, have the "development" build replace a file:\n` +
        `  "fileReplacements": [${JSON.stringify(replacement)}]`,
    );
  };
}

function provide(project: Project, files: Files): Rule {
  return (tree, {logger}) => {
    const isProvided = filesWithProvider(tree, project).some(
      path => !pathsOf(files).includes(path),
    );
    if (isProvided) return;

    const provider = {name: PROVIDER, file: files.production};
    const obstacle = attempt(() => addRootProvider(tree, project, provider));
    if (obstacle === undefined) return;
    const usualFile = `${project.defaultFolder}/app.config.ts`;
    logger.warn(
      `The providers were not changed. ${obstacle}\n` +
        `For devtools, add ${PROVIDER} to the application's providers. ` +
        `In ${usualFile.slice(1)}, that would be:\n` +
        `  ${importOf(provider, usualFile)}\n` +
        `  providers: [/* the present ones */, ${PROVIDER}]`,
    );
  };
}

function filesWithProvider(tree: Tree, project: Project): string[] {
  return findSources(tree, project, new RegExp(`\\b${PROVIDER}\\b`));
}

function pathsOf({production, development}: Files): string[] {
  return [production, development];
}
