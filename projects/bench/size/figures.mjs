import {readFileSync, writeFileSync} from 'node:fs';
import {gzipSync} from 'node:zlib';
import {bundle, FILTERS, QUERIES, STORE} from './bundle.mjs';

const RECORD = new URL('recorded.json', import.meta.url);

/** How far a bundle may be from its recorded size, in either direction. */
const TOLERANCE = 0.02;

const BUNDLES = {
  'NgStore and signalState': `export {NgStore, signalState} from 'ngx-sluice';`,
  'a store with requests': STORE,
  'a store with routeFiltersGroup': FILTERS,
  'a store with signalFiltersGroup': `${STORE} export {signalFiltersGroup} from 'ngx-sluice/signal-forms';`,
  'a store with queries': STORE + QUERIES,
  'a store with filters and queries': FILTERS + QUERIES,
  'a store with queries and live data': `${STORE}${QUERIES} export {records, backoff, provideQueries} from 'ngx-sluice/query';`,
  'a store with queries and a draft': `${STORE}${QUERIES} export {draftGroup} from 'ngx-sluice/draft'; export {draftForm} from 'ngx-sluice/signal-forms';`,
  'a store with a collection': `${STORE} export {collection} from 'ngx-sluice/collections';`,
  'a store with a selection': `${STORE} export {selection} from 'ngx-sluice/collections';`,
  'a store with undo': `${STORE} export {undoHistory} from 'ngx-sluice/collections';`,
  "the README's example": importsOfReadme(),
};

/** What the README's first example takes from the package. */
function importsOfReadme() {
  const [, example] = /^```ts\n([^]*?)^```/m.exec(readFileSync('README.md', 'utf8'));
  const imports = example.match(/^import .* from 'ngx-sluice.*/gm);
  return imports.map(line => line.replace('import', 'export')).join('');
}

/** The gzipped bytes of each bundle. */
async function measure() {
  const sizes = {};
  for (const [name, code] of Object.entries(BUNDLES)) {
    sizes[name] = gzipSync(await bundle(code), {level: 9}).length;
    console.log(`${name}: ${sizes[name]} bytes`);
  }
  return sizes;
}

export async function recordSizes() {
  writeFileSync(RECORD, `${JSON.stringify(await measure(), null, 2)}\n`);
}

/** Says which bundles have moved away from their recorded size. */
export async function checkSizes() {
  const recorded = JSON.parse(readFileSync(RECORD, 'utf8'));
  const isAsRecorded = ([name, bytes]) => Math.abs(bytes / recorded[name] - 1) <= TOLERANCE;
  return Object.entries(await measure())
    .filter(size => !isAsRecorded(size))
    .map(
      ([name, bytes]) =>
        `${name} takes ${bytes} bytes, and ${recorded[name] ?? 'none'} are recorded. ` +
        'If that is intended, run `npm run update:size`, and give the reason in the commit.',
    );
}
