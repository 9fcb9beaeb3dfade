import {posix} from 'node:path';
import {
  apply,
  applyTemplates,
  filter,
  mergeWith,
  move,
  type Rule,
  SchematicsException,
  strings,
  url,
} from '@angular-devkit/schematics';
import type {Project} from './project';

/** The options that every generator takes. */
export interface GeneratorOptions {
  name: string;
  project: string;
  path?: string;
  flat: boolean;
  skipTests?: boolean;
}

/** Where a generator writes, and the forms of the name that its templates use. */
export interface Destination {
  readonly folder: string;
  /** Such as `open-orders`. */
  readonly dashedName: string;
  /** Such as `OpenOrders`. */
  readonly className: string;
  /** What a file's role is appended to: `open-orders-`, or `open-orders.` in the older style. */
  readonly fileStem: string;
  readonly skipTests: boolean;
}

/** `role` is the word that the generator appends. A name that ends with it doesn't get it twice. */
export function destinationOf(
  options: GeneratorOptions,
  project: Project,
  role: string,
): Destination {
  const {dir, base} = posix.parse(options.name);
  if (!/^\p{L}[\p{L}\d]*([-_. ][\p{L}\d]+)*$/u.test(base)) {
    throw new SchematicsException(
      `"${base}" cannot name a class. Start with a letter, and use letters, digits and dashes.`,
    );
  }
  const dashedName = strings
    .dasherize(base.replaceAll('.', '-'))
    .replace(new RegExp(`-${role}$`), '');
  const className = strings.classify(dashedName);
  if (className === 'Ng') {
    throw new SchematicsException(
      `"${base}" would name the store NgStore, which is its base class. Choose another name.`,
    );
  }
  const parent = posix.join('/', options.path ?? project.defaultFolder, dir);
  return {
    folder: options.flat ? parent : posix.join(parent, dashedName),
    dashedName,
    className,
    fileStem: dashedName + (project.componentDefaults.type ? '.' : '-'),
    skipTests: options.skipTests ?? project.componentDefaults.skipTests ?? false,
  };
}

/** Writes a generator's templates. It fails if one of the files exists. */
export function writeTemplates(
  templates: string,
  destination: Destination,
  values: object = {},
): Rule {
  return mergeWith(
    apply(url(templates), [
      filter(path => !(destination.skipTests && path.endsWith('.spec.ts.template'))),
      applyTemplates({...destination, ...values}),
      move(destination.folder),
    ]),
  );
}
