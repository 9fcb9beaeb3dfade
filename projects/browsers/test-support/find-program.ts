import {existsSync} from 'node:fs';
import {delimiter, join} from 'node:path';

const ON_PATH = (process.env.PATH ?? '').split(delimiter);

/** The program that an environment variable names, or else the first of `names` in `folders`. */
export function findProgram(variable: string, names: string[], folders = ON_PATH): string {
  const found =
    process.env[variable] ??
    folders.flatMap(folder => names.map(name => join(folder, name))).find(path => existsSync(path));
  if (!found) throw new Error(`${names[0]} was not found. Install it, or set ${variable}.`);
  return found;
}
