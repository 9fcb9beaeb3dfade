import {inject, Injectable, type Provider, signal} from '@angular/core';
import {NavigationError, type Route, withHashLocation, withRouterConfig} from '@angular/router';
import fc from 'fast-check';
import {NgStore, provideNgStore} from 'ngx-sluice';
import {record} from 'ngx-sluice/testing';
import {after, guarded, Outlets, pageOf, startApp, useFakeClock, wait} from './test-support/app';
import {type CreateDriver, FILTER_GROUPS} from './test-support/filter-groups';
import {blockable} from './test-support/history';
import {keepPage, reuseNothing} from './test-support/reuse-strategies';
import {isUnopenedPageError} from './test-support/router-faults';
import {isStable} from './test-support/stability';

useFakeClock();

const RUNS = Number(process.env['MODEL_RUNS'] ?? 120);
const SEED = Number(process.env['MODEL_SEED'] ?? 3);
const TIMEOUT_MS = 120_000 + RUNS * 2000;

const small = fc.integer({min: 1, max: 3});
const typing = fc.record({kind: fc.constant('type'), letter: fc.constantFrom('a', '0', ' ', '&')});
const ownWrites = [
  typing,
  typing,
  fc.record({kind: fc.constantFrom('select', 'patch', 'move'), value: small}),
  fc.record({
    kind: fc.constant('guard'),
    ms: fc.constantFrom(0, 60, 400),
    allow: fc.constant(true),
  }),
];
const anything = fc.oneof(
  ...ownWrites,
  fc.record({
    kind: fc.constantFrom('back', 'forward', 'leave', 'reset', 'reset the form', 'clear'),
  }),
  fc.record({
    kind: fc.constant('link'),
    url: fc.constantFrom(
      '/p/1',
      '/p/2?page=2',
      '/p/1?search=link',
      '/p/1/tab?size=3&foreign=1',
      '/p/1?page=x',
      '/p/1?page=3&size=2',
      '/p/1?page=99',
    ),
  }),
  fc.record({kind: fc.constant('guard'), ms: fc.constantFrom(0, 60, 400), allow: fc.boolean()}),
  fc.record({kind: fc.constant('redirect'), ms: fc.constantFrom(0, 60, 400)}),
  fc.record({kind: fc.constant('history'), throws: fc.boolean()}),
  fc.record({kind: fc.constant('disable'), disabled: fc.boolean()}),
  fc.record({kind: fc.constant('limit'), value: small}),
);
type Action = typeof anything extends fc.Arbitrary<infer A> ? A : never;

/** Each action is followed by a pause, or by the next in the same tick. */
const scriptOf = (action: fc.Arbitrary<Action>) =>
  fc.array(fc.tuple(action, fc.constantFrom(null, 0, 30, 130, 260, 700)), {
    maxLength: 25,
    size: 'max',
  });

const setups = fc.record({
  /** A guard is the first to inject a route's store, and the page the first to inject a root one. */
  providedIn: fc.constantFrom('page', 'route', 'root'),
  reuse: fc.constantFrom('default', 'keep the page', 'nothing'),
  hash: fc.boolean(),
  config: fc.record({
    urlUpdateStrategy: fc.constantFrom('deferred', 'eager'),
    canceledNavigationResolution: fc.constantFrom('replace', 'computed'),
    onSameUrlNavigation: fc.constantFrom('ignore', 'reload'),
    paramsInheritanceStrategy: fc.constantFrom('emptyOnly', 'always'),
    resolveNavigationPromiseOnError: fc.boolean(),
  }),
});
type Setup = typeof setups extends fc.Arbitrary<infer S> ? S : never;

/** The last page that the validator allows. */
const limit = signal(3);
/** Each page that a group's filters have had in this run. */
const requestedPages = new Set<number>();

function createFilters(create: CreateDriver) {
  const driver = create({
    initialParams: {id: 1},
    initialQueryParams: {search: '', size: 1, page: 1},
    debounced: ['search'],
    resetOnChange: ['page'],
    replaceOn: ['size'],
    checks: {page: page => page <= limit()},
  });
  driver.group.filters.$.subscribe(({page}) => requestedPages.add(page));
  return driver;
}

/** Made once for all runs, because Angular never forgets a component in development. */
function pagesOf(create: CreateDriver) {
  @Injectable()
  class SharedStore extends NgStore {
    readonly driver = createFilters(create);
  }
  const owning = pageOf(() => createFilters(create));
  return {SharedStore, owning, sharing: pageOf(() => inject(SharedStore).driver)};
}
type Pages = ReturnType<typeof pagesOf>;

async function open(
  {SharedStore, owning, sharing}: Pages,
  {providedIn, reuse, hash, config}: Setup,
) {
  const {component, visits} = providedIn === 'page' ? owning : sharing;
  visits.length = 0;
  const {gate, route} = guarded();
  const page: Route = {path: 'p/:id', component, ...route};
  page.children = [{path: 'tab', component: Outlets}];
  if (providedIn === 'route') {
    page.providers = [provideNgStore(SharedStore)];
    page.canActivate = [() => !!inject(SharedStore), ...route.canActivate];
  }

  const providers: Provider[] = [];
  if (providedIn === 'root') providers.push(provideNgStore(SharedStore));
  if (reuse === 'keep the page') providers.push(keepPage('p/:id'));
  if (reuse === 'nothing') providers.push(reuseNothing());

  const app = await startApp(
    [page, {path: 'away', component: Outlets, canActivate: [() => after(300, true)]}],
    hash ? '/#/p/1' : '/p/1',
    {features: [withRouterConfig(config), ...(hash ? [withHashLocation()] : [])], providers},
  );
  const current = () => visits[visits.length - 1];
  return {...app, gate, current};
}

/** Angular keeps every guard for good, so the last answer must not refer to its application. */
const allow = () => true;

async function play(pages: Pages, setup: Setup, script: [Action, number | null][]) {
  limit.set(3);
  requestedPages.clear();
  const app = await open(pages, setup);
  const {gate, current, router} = app;
  const browser = blockable(app.history);

  for (const [action, pause] of script) {
    const {group, enter, shown, resetForm, setDisabled} = current();
    const {filters, route} = group;
    if (action.kind === 'type') enter({search: shown().search + action.letter});
    if (action.kind === 'select') enter({size: action.value});
    if (action.kind === 'patch') filters.patch({page: Math.min(action.value, limit())});
    if (action.kind === 'disable') setDisabled(action.disabled);
    if (action.kind === 'limit') limit.set(action.value);
    // The other page has no segment for it.
    if (action.kind === 'move' && router.url.startsWith('/p')) route.changeUrl({id: action.value});
    if (action.kind === 'reset') filters.reset();
    if (action.kind === 'reset the form') resetForm();
    if (action.kind === 'clear') group.clear('search', 'size');
    if (action.kind === 'back') app.history.back();
    if (action.kind === 'forward') app.history.forward();
    if (action.kind === 'leave') app.follow('/away');
    if (action.kind === 'link') app.follow(action.url);
    if (action.kind === 'history') browser.blocked = action.throws;
    if (action.kind === 'guard')
      gate.answer = () => (action.ms ? after(action.ms, action.allow) : action.allow);
    // Otherwise the router itself leaves an unhandled rejection when a redirect fails.
    if (action.kind === 'redirect' && setup.config.resolveNavigationPromiseOnError)
      gate.answer = (_, {url}) =>
        after(
          action.ms,
          !url.includes('size=3') || router.parseUrl(url.replace('size=3', 'size=2')),
        );
    if (pause !== null) await wait(pause);
  }
  browser.blocked = false;
  // Input waits while a Signal Form is disabled.
  current().setDisabled(false);
  await wait(5000);
  gate.answer = allow;

  // The three exceptions below are Angular's own: bare-router.spec.ts shows each without a group.
  // A link or Back that meets a throwing call leaves the router itself stuck until it navigates again.
  const navigates = ({kind}: Action) => ['back', 'forward', 'leave', 'link'].includes(kind);
  const recovery = record(router.events).values;
  if (browser.refusals && script.some(([action]) => navigates(action))) {
    app.follow(router.url);
    await wait();
  }

  // With 'deferred' and 'computed', it may even be left with a page that it never opened.
  const {urlUpdateStrategy, canceledNavigationResolution} = setup.config;
  const isRouterFault = (error: unknown) =>
    browser.refusals > 0 &&
    urlUpdateStrategy === 'deferred' &&
    canceledNavigationResolution === 'computed' &&
    isUnopenedPageError(error);
  expect(
    app.errors.filter(error => !(error instanceof DOMException || isRouterFault(error))),
  ).toEqual([]);
  expect(isStable()).toBe(true);
  // If it cannot reach its own URL any more, there is none to agree with. Another run steps in.
  fc.pre(!recovery.some(event => event instanceof NavigationError && isRouterFault(event.error)));

  // With 'eager' and 'computed', it leaves a refused `replaceUrl` navigation in the address bar.
  const refuses = script.some(([action]) => action.kind === 'guard' && !action.allow);
  if (!(refuses && urlUpdateStrategy === 'eager' && canceledNavigationResolution === 'computed')) {
    expect(app.url()).toBe(router.url);
  }
  return {url: new URL(router.url, 'http://localhost'), ...current()};
}

function valuesIn({pathname, searchParams}: URL) {
  return {
    id: Number(pathname.split('/')[2] ?? 1),
    search: searchParams.get('search') ?? '',
    size: Number(searchParams.get('size') ?? 1),
    page: Number(searchParams.get('page')) || 1,
  };
}

describe.each(FILTER_GROUPS)('%s', (_, create) => {
  const pages = pagesOf(create);

  it(
    'at rest, form, filters and URL agree, whatever came before',
    async () => {
      await fc.assert(
        fc.asyncProperty(setups, scriptOf(anything), async (setup, script) => {
          const {url, group, shown} = await play(pages, setup, script);
          if (url.pathname === '/away' && setup.providedIn === 'page') {
            expect([url.search, group.isCompleted()]).toEqual([
              '',
              setup.reuse !== 'keep the page',
            ]);
            return;
          }
          const expected = valuesIn(url);
          // A page beyond the limit is refused and listed, unless it was taken before the limit moved.
          const isListed = group.route.invalidParams().some(({key}) => key === 'page');
          if (expected.page > limit() && isListed) expected.page = 1;
          const views = [shown(), group.filters(), group.route.allParams()];
          expect(views).toEqual(Array(3).fill(expected));
          expect(requestedPages).not.toContain(99);
        }),
        {seed: SEED, numRuns: RUNS},
      );
    },
    TIMEOUT_MS,
  );

  it(
    'no keystroke is lost to our own writes, however slow their navigations are',
    async () => {
      // A page that the router creates anew for each write has a new form too.
      const lasting = setups.filter(
        ({providedIn, reuse}) => providedIn !== 'page' || reuse !== 'nothing',
      );
      await fc.assert(
        fc.asyncProperty(lasting, scriptOf(fc.oneof(...ownWrites)), async (setup, script) => {
          const {url, shown} = await play(pages, setup, script);
          const typed = script
            .map(([action]) => (action.kind === 'type' ? action.letter : ''))
            .join('');
          expect([valuesIn(url).search, shown().search]).toEqual([typed, typed]);
        }),
        {seed: SEED, numRuns: Math.ceil(RUNS / 3)},
      );
    },
    TIMEOUT_MS,
  );
});
