import type {Rule} from '@angular-devkit/schematics';
import {destinationOf, type GeneratorOptions, writeTemplates} from '../shared/generate';
import {readProject} from '../shared/project';

/** `ng generate ngx-sluice:store`: a store and its spec. */
export function store(options: GeneratorOptions): Rule {
  return async tree => {
    const project = await readProject(tree, options.project);
    return writeTemplates('./store/files', destinationOf(options, project, 'store'));
  };
}
