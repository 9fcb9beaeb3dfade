import {readFileSync} from 'node:fs';
import {bundle, FILTERS, QUERIES, STORE} from './bundle.mjs';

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
  records: 'editRemove',
  backoff: 'Retry-After',
  draftGroup: 'beforeunload',
  confirmUnsaved: 'unsaved changes',
  bindDraft: 'ng-pending',
  draftForm: 'ignoreValidators',
  collection: 'duplicate-key',
  selection: 'toggleAll',
  undoHistory: 'canRedo',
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
  [QUERIES, ['queries', 'mutationGroup']],
  [`export {backoff} from 'ngx-sluice/query';`, ['backoff']],
  [`export {draftGroup} from 'ngx-sluice/draft';`, ['draftGroup', 'mutationGroup']],
  [`export {formSource} from 'ngx-sluice/forms';`, ['formSource']],
  [`export {bindDraft} from 'ngx-sluice/forms';`, ['bindDraft', 'formSource']],
  [`export {draftForm} from 'ngx-sluice/signal-forms';`, ['draftForm']],
  [`export {confirmUnsaved} from 'ngx-sluice/router';`, ['confirmUnsaved']],
  [`export {collection} from 'ngx-sluice/collections';`, ['collection']],
  [`export {selection} from 'ngx-sluice/collections';`, ['selection']],
  [`export {undoHistory} from 'ngx-sluice/collections';`, ['undoHistory']],
  [`export {memoryStoragePart} from 'ngx-sluice/storage';`, []],
  [`export {sessionStoragePart} from 'ngx-sluice/storage';`, ['web storage']],
  [`export {cookieValue} from 'ngx-sluice/storage';`, ['cookies']],
  [`export {storeGraph} from 'ngx-sluice/devtools';`, ['storeGraph']],
];

const featuresIn = text => Object.keys(FEATURES).filter(name => text.includes(FEATURES[name]));

/** Says which imports bring features that they don't need. */
export async function checkShaking() {
  const {exports} = JSON.parse(readFileSync('package.json', 'utf8'));
  const everything = Object.keys(exports)
    .filter(path => exports[path].types)
    .map(path => `export * from 'ngx-sluice${path.slice(1)}';`);

  // A marker that the code has lost would make its feature look shaken out.
  const found = featuresIn(await bundle(everything.join(''), 'true'));
  const problems = Object.keys(FEATURES)
    .filter(name => !found.includes(name))
    .map(name => `The marker for ${name} is not in the package.`);

  for (const [code, allowed] of IMPORTS) {
    const extra = featuresIn(await bundle(code)).filter(name => !allowed.includes(name));
    if (extra.length) problems.push(`${code} also brings ${extra.join(', ')}.`);
  }
  return problems;
}
