import {mkdirSync, writeFileSync} from 'node:fs';
import {join, resolve} from 'node:path';
import {codeUnder} from './code-blocks';

const CHECKOUT = resolve(__dirname, '../..');
const WORK = join(CHECKOUT, 'temp/manual');

/** Runs an example of the manual as a module under Jest, and returns its exports. */
export function loadExample(page: string, heading: string): unknown {
  const file = join(WORK, `${page}-${heading}.ts`.replace(/[^\w.]+/g, '-'));
  mkdirSync(WORK, {recursive: true});
  writeFileSync(file, codeUnder(join(CHECKOUT, 'docs', page), heading));
  return jest.requireActual(file);
}

/** Supplies what an example only declares. */
export function supply(values: object): void {
  Object.assign(globalThis, values);
}
