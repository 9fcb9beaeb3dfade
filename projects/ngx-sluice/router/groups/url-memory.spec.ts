import {
  inject,
  Injectable,
  Injector,
  PLATFORM_ID,
  provideAppInitializer,
  runInInjectionContext,
} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import type {Route} from '@angular/router';
import {type DataSource, NgStore, provideNgStore} from 'ngx-sluice';
import {param, routeFiltersGroup, routeGroup} from 'ngx-sluice/router';
import {localStoragePart} from 'ngx-sluice/storage';
import {record} from 'ngx-sluice/testing';
import {NEVER} from 'rxjs';
import {takeWarnings} from '../../test-support/warnings';
import {after, guarded, Outlets, pageOf, startApp, useFakeClock, wait} from '../test-support/app';
import {keepPage, reuseNothing} from '../test-support/reuse-strategies';
import {isStable} from '../test-support/stability';

useFakeClock();
beforeEach(() => localStorage.clear());

interface Query {
  text: string;
  tags: string[];
  day: Date | null;
  min: number;
  max: number;
  page: number;
}
const defaults: Query = {text: '', tags: [], day: null, min: 0, max: 10, page: 1};
const stored = () => JSON.parse(localStorage.getItem('orders') ?? 'null') as unknown;
const store = (value: unknown) => localStorage.setItem('orders', JSON.stringify(value));

interface Options {
  keys?: (keyof Query)[];
  source?: DataSource<string | undefined>;
  providers?: unknown[];
  /** What the page writes as soon as it has its group. */
  written?: Partial<Query>;
}

/** Opens `/home`, and follows a link from there. */
async function open(link: string, {keys, source, providers = [], written = {}}: Options = {}) {
  const {component, visits} = pageOf(() => {
    const query = routeFiltersGroup({
      initialQueryParams: defaults,
      codecs: {day: param.date, tags: param.array(param.string)},
      urlKeys: {text: 'q'},
      resetOnChange: ['page'],
      rules: [{keys: ['min', 'max'], check: ({min, max}) => min <= max}],
      remember: {in: source ?? localStoragePart('orders'), keys},
    });
    query.filters.patch(written);
    return {query, requests: record(query.filters).values};
  });
  const {gate, route} = guarded();
  const routes = [
    {path: 'home', component: Outlets},
    {path: 'orders', component, ...route},
  ];
  const app = await startApp(routes, '/home', {providers: [providers]});
  const go = async (step: string | number) => {
    if (typeof step === 'string') app.follow(step);
    else app.history.historyGo(step);
    await wait();
  };
  await go(link);
  const page = () => visits[visits.length - 1];
  const patch = async (partial: Partial<Query>) => {
    page().query.filters.patch(partial);
    await wait();
  };
  return {...app, gate, go, page, patch};
}

describe('what is stored', () => {
  it('is a query string of the values that differ from their default', async () => {
    const {patch} = await open('/orders?foreign=1');
    await patch({text: 'a b&c=é+', tags: ['x', 'y'], day: new Date(2026, 2, 5), page: 2});
    expect(stored()).toBe('q=a+b%26c%3D%C3%A9%2B&tags=x&tags=y&day=2026-03-05&page=2');
  });

  it('reads back with its types', async () => {
    store('q=a+b%26c%3D%C3%A9%2B&tags=x&tags=y&day=2026-03-05&page=2');
    const {page} = await open('/orders');
    const values = {text: 'a b&c=é+', tags: ['x', 'y'], day: new Date(2026, 2, 5), page: 2};
    expect(page().query.form.getRawValue()).toEqual({...defaults, ...values});
  });

  it('is removed when all are back at their default', async () => {
    store('q=a');
    const {patch} = await open('/orders');
    await patch({text: ''});
    expect(localStorage.getItem('orders')).toBeNull();
  });

  it('holds only `keys`, and a write to another key saves nothing', async () => {
    store('q=old&page=5');
    const {patch, url, go} = await open('/orders', {keys: ['text']});
    expect(url()).toBe('/orders?q=old');
    await go('/orders?q=link');
    await patch({page: 2});
    expect(stored()).toBe('q=old&page=5');
    await patch({text: 'new', page: 3});
    expect(stored()).toBe('q=new');
  });

  it('is not changed by a link, Back or Forward', async () => {
    const {patch, go} = await open('/orders');
    await patch({text: 'mine'});
    for (const step of ['/orders?q=link', -2, 1, 1, '/home']) await go(step);
    expect(stored()).toBe('q=mine');
  });

  it("is not changed by another group's write to the same key", async () => {
    const {url} = await open('/orders');
    TestBed.runInInjectionContext(() => routeGroup({initialQueryParams: {q: ''}})).changeUrl({
      q: 'a',
    });
    await wait();
    expect([url(), stored()]).toEqual(['/orders?q=a', null]);
  });

  it('is not changed by a write that a guard refuses', async () => {
    const {patch, gate, go} = await open('/orders');
    await patch({text: 'mine'});
    await go('/orders?q=link');
    gate.answer = () => after(100, false);
    await patch({text: 'refused'});
    expect(stored()).toBe('q=mine');
  });

  it('includes an accepted write, though the next one overlaps it and is refused', async () => {
    const {page, gate, url} = await open('/orders');
    gate.answer = ({queryParams}) => after(100, queryParams['q'] === 'accepted');
    page().query.filters.patch({text: 'accepted'});
    await wait(50);
    page().query.filters.patch({text: 'refused'});
    await wait();
    expect([url(), stored()]).toEqual(['/orders?q=accepted', 'q=accepted']);
  });

  it('includes a write just before the page is left', async () => {
    const {page, go} = await open('/orders');
    page().query.filters.patch({text: 'last'});
    await go('/home');
    expect(stored()).toBe('q=last');
  });

  it.each([
    ['q=a&page=x&day=never&gone=1', '/orders?q=a'],
    ['q=a&min=9&max=2', '/orders?q=a'],
    [{q: 'a'}, '/orders'],
  ])('is checked like a link: %j', async (old, expected) => {
    store(old);
    const {page, url, errors} = await open('/orders');
    expect([url(), page().query.route.invalidParams(), errors]).toEqual([expected, [], []]);
    expect(page().requests).toHaveLength(1);
    const warnings = typeof old === 'string' ? [] : [expect.stringContaining('of type Object')];
    expect(takeWarnings()).toEqual(warnings);
  });
});

describe('the params come back', () => {
  beforeEach(() => store('q=a&page=2'));
  const remembered = {...defaults, text: 'a', page: 2};

  it('before the first emission, and one Back leaves the page', async () => {
    const {page, url, go} = await open('/orders?foreign=1');
    expect([url(), page().requests]).toEqual(['/orders?foreign=1&q=a&page=2', [remembered]]);
    await go(-1);
    expect(url()).toBe('/home');
  });

  it('in one entry with what the page writes at once', async () => {
    const {url, go} = await open('/orders', {written: {min: 1}});
    expect(url()).toBe('/orders?q=a&min=1');
    await go(-1);
    expect(url()).toBe('/home');
  });

  it('and the next write adds an entry again', async () => {
    const {url, go, patch} = await open('/orders');
    await patch({page: 3});
    await go(-1);
    expect(url()).toBe('/orders?q=a&page=2');
  });

  it.each(['min=1', 'page=1', 'page=x', 'Page=1'])('not with a link that has %s', async query => {
    const {page, url} = await open(`/orders?${query}`, {keys: ['text']});
    expect([url(), page().query.filters().text]).toEqual([`/orders?${query}`, '']);
  });

  it('not with a link to the page that is open', async () => {
    const {page, url, go} = await open('/orders');
    await go('/orders');
    expect([url(), page().query.filters()]).toEqual(['/orders', defaults]);
  });

  it.each([
    ['a new page', []],
    ['a page that was put aside', [keepPage('orders')]],
  ])('not through Back or Forward, but through a link, on %s', async (_, providers) => {
    localStorage.clear();
    const {page, url, go} = await open('/orders', {providers});
    store('q=a&page=2');
    for (const step of [-1, 1]) await go(step);
    expect([url(), page().query.filters()]).toEqual(['/orders', defaults]);
    for (const step of ['/home', -1]) await go(step);
    expect([url(), page().query.filters()]).toEqual(['/orders', defaults]);
    for (const step of ['/home', '/orders']) await go(step);
    expect([url(), page().query.filters()]).toEqual(['/orders?q=a&page=2', remembered]);
  });

  it('not after clearing them, where each write creates the page anew', async () => {
    const {url, patch} = await open('/orders', {providers: [reuseNothing()]});
    await patch(defaults);
    expect(url()).toBe('/orders');
  });

  it('not for a group that is created on a page that was put aside', async () => {
    const {component, visits} = pageOf(() => inject(Injector));
    const routes = [
      {path: 'home', component: Outlets},
      {path: 'orders', component},
    ];
    const {follow, url} = await startApp(routes, '/orders', {providers: [keepPage('orders')]});
    follow('/home');
    await wait();
    runInInjectionContext(visits[0], () =>
      routeGroup({initialQueryParams: {q: ''}, remember: {in: localStoragePart('orders')}}),
    );
    await wait();
    expect(url()).toBe('/home');
  });

  it('on the server without a navigation', async () => {
    const providers = [{provide: PLATFORM_ID, useValue: 'server'}];
    const {page, navigations} = await open('/orders', {providers});
    expect([navigations, page().requests]).toEqual([['/home', '/orders'], [remembered]]);
    expect(isStable()).toBe(true);
  });
});

describe('when the document is loaded', () => {
  @Injectable({providedIn: 'root'})
  class Orders {
    readonly route = routeGroup({
      initialQueryParams: {q: '', page: 1},
      remember: {in: localStoragePart('orders')},
    });
  }
  const load = (route: Route, providers: unknown[] = []) =>
    startApp([route, {path: 'all', component: Outlets}], '/orders', {providers: [providers]});

  beforeEach(() => store('q=a'));
  afterEach(() => Reflect.deleteProperty(performance, 'getEntriesByType'));

  it.each([
    ['navigate', '/orders?q=a'],
    ['back_forward', '/orders'],
  ])('by "%s", the URL becomes %s', async (type, expected) => {
    Object.assign(performance, {getEntriesByType: () => [{type}]});
    const {component} = pageOf(() => !!inject(Orders));
    expect((await load({path: 'orders', component})).url()).toBe(expected);
  });

  it('a redirect that adds a param wins over what a root store has restored', async () => {
    const early = provideAppInitializer(() => void inject(Orders));
    const {url} = await load({path: 'orders', redirectTo: '/all?page=2'}, [early]);
    expect([url(), TestBed.inject(Orders).route.queryParams().q]).toEqual(['/all?page=2', '']);
  });
});

it('a source that throws is reported, and the filters go on working', async () => {
  const failure = new Error('storage');
  const fail = () => {
    throw failure;
  };
  const source = {$: NEVER, get: fail, set: fail, remove: fail};
  const {patch, url, errors} = await open('/orders', {source});
  await patch({text: 'a'});
  expect([url(), errors]).toEqual(['/orders?q=a', [failure, failure]]);
});

it("corrupt storage goes to the handler of the group's store", async () => {
  @Injectable()
  class Orders extends NgStore {
    readonly query = routeGroup({
      initialQueryParams: {text: ''},
      remember: {in: localStoragePart('orders')},
    });
  }
  localStorage.setItem('orders', '{');
  const {errors} = await startApp([{path: '**', component: Outlets}], '/', {
    providers: [provideNgStore(Orders)],
  });
  TestBed.inject(Orders);
  expect(errors).toEqual([expect.objectContaining({code: 'storage-corrupt'})]);
});

it('warns that a group without a route remembers nothing', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation();
  const remember = {in: localStoragePart<string>('orders')};
  TestBed.runInInjectionContext(() =>
    routeFiltersGroup({initialQueryParams: {text: ''}, withoutRoute: true, remember}),
  );
  expect(warn.mock.calls).toEqual([[expect.stringContaining('`withoutRoute`')]]);
  warn.mockRestore();
});
