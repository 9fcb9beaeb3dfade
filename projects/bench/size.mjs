// Bundles the built package as applications would, and checks its size and what is shaken out.
import {gzipSync} from 'node:zlib';
import {build} from 'esbuild';

const STORE = `export {NgStore, signalState, asyncSignalGroup, emitter, transmit} from 'ngx-sluice';`;
const FILTERS = `${STORE} export {routeFiltersGroup} from 'ngx-sluice/router';`;

/** The most that each bundle may take, in gzipped bytes. */
const SIZES = [
  {name: 'a store with requests', code: STORE, ceiling: 10_500},
  {name: 'the same with routeFiltersGroup', code: FILTERS, ceiling: 19_000},
];

const QUERIES = `${STORE} export {query, queryGroup, mutationGroup} from 'ngx-sluice/query';`;
/** The most that queries may add to a store. */
const QUERIES_CEILING = 4_500;

/** Text that survives minification, and that only one feature has. */
const FEATURES = {
  'async groups': 'successCounter',
  namedGroup: 'reserved-key',
  'development messages': 'keeps triggering itself',
  formSource: 'createControl',
  'the URL writer': 'navigateByUrl',
  'reactive filter forms': 'controlsFlow',
  'signal filter forms': 'formFieldBindings',
  queries: 'maxEntries',
  pagesGroup: 'hasMore',
  mutationGroup: 'optimistic',
  'param codecs': 'A list item must be one text',
  'web storage': 'sessionStorage',
  cookies: 'BroadcastChannel',
  devtools: '__REDUX_DEVTOOLS_EXTENSION__',
  storeGraph: 'flowchart',
  testing: 'mountStore',
};

/** What each import may bring along. Every other feature must be gone. */
const IMPORTS = [
  [`export {NgStore, signalState} from 'ngx-sluice';`, []],
  [STORE, ['async groups']],
  [`export {routeGroup} from 'ngx-sluice/router';`, ['the URL writer']],
  [FILTERS, ['async groups', 'the URL writer', 'reactive filter forms']],
  [
    `export {signalFiltersGroup} from 'ngx-sluice/signal-forms';`,
    ['the URL writer', 'signal filter forms'],
  ],
  [`export {query, queryGroup} from 'ngx-sluice/query';`, ['queries']],
  [QUERIES, ['async groups', 'queries', 'mutationGroup']],
  [`export {memoryStoragePart} from 'ngx-sluice/storage';`, []],
  [`export {sessionStoragePart} from 'ngx-sluice/storage';`, ['web storage']],
  [`export {cookieValue} from 'ngx-sluice/storage';`, ['cookies']],
  [`export {storeGraph} from 'ngx-sluice/devtools';`, ['storeGraph']],
];

const ENTRY_POINTS = [
  '',
  '/forms',
  '/router',
  '/signal-forms',
  '/query',
  '/storage',
  '/devtools',
  '/testing',
];

async function bundle(contents, ngDevMode = 'false') {
  const {outputFiles} = await build({
    stdin: {contents, resolveDir: process.cwd()},
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    target: 'es2022',
    charset: 'utf8',
    external: ['@angular/*', 'rxjs'],
    define: {ngDevMode},
    // Without the workspace's `paths`, `ngx-sluice` resolves through `exports` to the build.
    tsconfigRaw: {},
  });
  return outputFiles[0].text;
}

const sizeOf = async code => gzipSync(await bundle(code), {level: 9}).length;
const featuresIn = text => Object.keys(FEATURES).filter(name => text.includes(FEATURES[name]));
const problems = [];

for (const {name, code, ceiling} of SIZES) {
  const bytes = await sizeOf(code);
  console.log(`${name}: ${bytes} bytes, of at most ${ceiling}`);
  if (bytes > ceiling) problems.push(`${name} has grown past ${ceiling} bytes.`);
}

const added = (await sizeOf(QUERIES)) - (await sizeOf(STORE));
console.log(`what queries add to a store: ${added} bytes, of at most ${QUERIES_CEILING}`);
if (added > QUERIES_CEILING) problems.push(`Queries add more than ${QUERIES_CEILING} bytes.`);

// A marker that the code has lost would make its feature look shaken out.
const everything = ENTRY_POINTS.map(entry => `export * from 'ngx-sluice${entry}';`).join('');
const found = featuresIn(await bundle(everything, 'true'));
for (const name of Object.keys(FEATURES)) {
  if (!found.includes(name)) problems.push(`The marker for ${name} is not in the package.`);
}

for (const [code, allowed] of IMPORTS) {
  const extra = featuresIn(await bundle(code)).filter(name => !allowed.includes(name));
  if (extra.length) problems.push(`${code} also brings ${extra.join(', ')}.`);
}

for (const problem of problems) console.error(problem);
process.exit(problems.length ? 1 : 0);
