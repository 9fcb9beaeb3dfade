/** @jest-environment node */
import {readFileSync} from 'node:fs';
import {dirname, relative, resolve} from 'node:path';
import ts from 'typescript';

function importsOf(file: string): string[] {
  const {importedFiles} = ts.preProcessFile(readFileSync(file, 'utf8'));
  const paths = importedFiles.map(({fileName}) => fileName).filter(path => path.startsWith('.'));
  return paths.map(path => resolve(dirname(file), `${path}.ts`));
}

/** Every way in which a file leads back to itself, from `entry` on. */
function circlesFrom(entry: string): string[] {
  const circles: string[] = [];
  const visited = new Set<string>();
  const visit = (file: string, trail: string[]): void => {
    if (trail.includes(file)) {
      const circle = [...trail.slice(trail.indexOf(file)), file];
      circles.push(circle.map(each => relative(__dirname, each)).join(' > '));
    }
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of importsOf(file)) visit(next, [...trail, file]);
  };
  visit(entry, []);
  return circles;
}

// ESLint's rule against cycles does not follow `import type`.
it.each(['index.ts', '../src/index.ts'])(
  'the files behind %s form no circle, types included',
  entry => {
    expect(circlesFrom(resolve(__dirname, entry))).toEqual([]);
  },
);
