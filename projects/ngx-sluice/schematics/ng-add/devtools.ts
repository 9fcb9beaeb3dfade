import {posix} from 'node:path';
import {
  apply,
  applyTemplates,
  chain,
  mergeWith,
  move,
  type Rule,
  type Tree,
  url,
} from '@angular-devkit/schematics';
import {addRootProvider, updateWorkspace} from '@schematics/angular/utility';
import {findSources, importPath, type Project, readProject} from '../shared/project';
import {addImport} from '../shared/source-file';

const FILE = 'sluice-devtools';

/**
 * Provides the devtools from a file that only the development build uses. Their code is then absent
 * from production, where it would let any visitor read the stores.
 */
export function addDevtools(projectName: string): Rule {
  return async (tree, {logger}) => {
    const project = await readProject(tree, projectName);
    if (findSources(tree, project, /\bprovideSluiceDevtools\b/).length) {
      logger.info('Devtools are already set up.');
      return undefined;
    }
    const build = project.definition.targets.get('build');
    if (!project.isApplication || !build?.configurations?.['development']) {
      logger.warn(
        `Devtools were not added: "${projectName}" is not an application with a "development" build.`,
      );
      return undefined;
    }
    const file = posix.join(project.defaultFolder, `${FILE}.ts`);
    return chain([
      mergeWith(apply(url('./ng-add/files'), [applyTemplates({}), move(project.defaultFolder)])),
      replaceInDevelopment(projectName, file),
      addRootProvider(projectName, ({code}) => code`sluiceDevtools`),
      importWhereProvided(project, file),
    ]);
  };
}

function replaceInDevelopment(projectName: string, file: string): Rule {
  const replace = posix.relative('/', file);
  const replacement = {replace, with: replace.replace(/\.ts$/, '.development.ts')};
  return updateWorkspace(workspace => {
    const build = workspace.projects.get(projectName)?.targets.get('build');
    const development = build?.configurations?.['development'];
    if (!development) return;
    // A configuration's list takes the place of the target's own, so that one is carried over.
    const existing = development['fileReplacements'] ?? build.options?.['fileReplacements'];
    development['fileReplacements'] = [...(Array.isArray(existing) ? existing : []), replacement];
  });
}

/** `addRootProvider` doesn't say which file it will edit, so a relative import has to come after. */
function importWhereProvided(project: Project, file: string): Rule {
  return (tree: Tree) => {
    for (const path of findSources(tree, project, /(?<!const )\bsluiceDevtools\b/)) {
      addImport(tree, path, `import { sluiceDevtools } from '${importPath(path, file)}';`);
    }
  };
}
