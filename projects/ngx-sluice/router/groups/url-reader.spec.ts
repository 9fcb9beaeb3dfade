import {PLATFORM_ID, REQUEST} from '@angular/core';
import {Validators} from '@angular/forms';
import {param, routeFiltersGroup, routeGroup} from 'ngx-sluice/router';
import {record} from 'ngx-sluice/testing';
import {after, guarded, pageOf, startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

async function open<G>(create: () => G, query: string) {
  const {component, visits} = pageOf(create);
  const {gate, route} = guarded();
  const app = await startApp([{path: 'p', component, ...route}], `/p?${query}`);
  return {...app, gate, group: visits[0]};
}

describe('a key in another spelling', () => {
  const defaults = {page: 1, tags: [] as string[], text: ''};
  const create = () =>
    routeGroup({initialQueryParams: defaults, codecs: {tags: param.array(param.string)}});

  it.each([
    ['Page=3', {page: 3}],
    ['x=1&amp;page=3', {page: 3}],
    ['x=1&amp;amp;page=3', {page: 3}],
    ['page%20=3', {page: 3}],
    ['+page=3', {page: 3}],
    ['Page=3&PAGE=3', {page: 3}],
    ['tags[]=a&tags[]=b', {tags: ['a', 'b']}],
    ['tags[0]=a&tags[1]=b', {tags: ['a', 'b']}],
    ['tags[]=a&amp;tags[]=b', {tags: ['a', 'b']}],
    ['tags=a&amp;tags=b', {tags: ['a', 'b']}],
    ['tags=a&tags[]=b', {tags: ['a', 'b']}],
    ['Tags=a&tags=b', {tags: ['a', 'b']}],
    ['%3Fpage=3', {page: 3}],
    ['%E2%80%8Bpage=3', {page: 3}],
    ['%EF%BB%BF%E2%80%8Epage=3', {page: 3}],
    ['Page=3&page=2', {page: 2}],
    ['pages=3&page[x]=4', {}],
  ])('%s reads as %j, without a navigation', async (query, expected) => {
    const {group, navigations} = await open(create, query);
    expect(group.queryParams()).toEqual({...defaults, ...expected});
    expect([group.invalidParams(), navigations.length]).toEqual([[], 1]);
  });

  it.each([
    ['Page=x', 'x'],
    ['Page=3&PAGE=4', '3,4'],
  ])('%s is listed', async (query, text) => {
    const {group} = await open(create, query);
    expect([group.queryParams().page, group.invalidParams()]).toEqual([1, [{key: 'page', text}]]);
  });

  it('does not continue a list that is one JSON text', async () => {
    const {group} = await open(
      () => routeGroup({initialQueryParams: {range: [0, 9]}, codecs: {range: param.json()}}),
      'Range=[3,4]&range=[1,2]',
    );
    expect(group.queryParams().range).toEqual([1, 2]);
  });

  it('makes a list unreadable if its own item is', async () => {
    const {group} = await open(() => routeGroup({initialQueryParams: {ids: [1]}}), 'ids=2&Ids=x');
    expect(group.invalidParams()).toEqual([{key: 'ids', text: '2,x'}]);
  });

  it('is listed if it fits two keys', async () => {
    const {group} = await open(() => routeGroup({initialQueryParams: {id: 0, ID: 0}}), 'Id=3');
    expect(group.queryParams()).toEqual({id: 0, ID: 0});
    expect(group.invalidParams().map(({key}) => key)).toEqual(['id', 'ID']);
  });

  it('is tidied by the next write, which keeps foreign keys', async () => {
    const {group, url} = await open(create, 'Other=1&Page=3&tags[]=a&tags[]=b');
    group.changeUrl({text: 'x'});
    await wait();
    expect(url()).toBe('/p?Other=1&page=3&tags=a&tags=b&text=x');
  });

  it('does not take over when a write removes the exact key', async () => {
    const {group, url} = await open(create, 'Page=3&page=2');
    group.changeUrl({page: 1});
    await wait();
    expect([url(), group.queryParams().page]).toEqual(['/p', 1]);
  });

  it('is of the name in the URL', async () => {
    const {group} = await open(
      () => routeGroup({initialQueryParams: {page: 1}, urlKeys: {page: 'p'}, urlPrefix: 'c.'}),
      'Page=2&C.P=3',
    );
    expect(group.queryParams()).toEqual({page: 3});
  });

  it('is left alone if another group manages it, even one that is created later', async () => {
    const {group, url} = await open(() => {
      const first = create();
      routeGroup({initialQueryParams: {Page: 1}});
      return {first, atCreation: first.queryParams().page};
    }, 'Page=3');
    expect(group.atCreation).toBe(1);
    group.first.changeUrl({page: 2});
    await wait();
    expect(url()).toBe('/p?Page=3&page=2');
  });
});

// The router drops such a query. Of a link inside the application, nothing is left to read.
describe('a page that was loaded with two question marks', () => {
  const name = 'http://localhost/p??page=3&text=a';
  const create = () => {
    const route = routeGroup({initialQueryParams: {page: 1, text: ''}});
    return record(route.queryParams).values;
  };
  afterEach(() => Reflect.deleteProperty(performance, 'getEntriesByType'));

  async function load(providers: unknown[] = []) {
    const {component, visits} = pageOf(create);
    const routes = ['p', 'other'].map(path => ({path, component}));
    return {...(await startApp(routes, '/p??page=3&text=a', {providers: [providers]})), visits};
  }

  it('has its params from the start, and no later page has', async () => {
    Object.assign(performance, {getEntriesByType: () => [{name}]});
    const {url, follow, visits} = await load();
    expect(url()).toBe('/p?page=3&text=a');
    follow('/other');
    await wait();
    expect(visits).toEqual([[{page: 3, text: 'a'}], [{page: 1, text: ''}]]);
  });

  it('has them on the server too', async () => {
    const {visits} = await load([
      {provide: PLATFORM_ID, useValue: 'server'},
      {provide: REQUEST, useValue: {url: name}},
    ]);
    expect(visits).toEqual([[{page: 3, text: 'a'}]]);
  });
});

describe('a URL that breaks a rule', () => {
  const defaults = {from: 0, to: 10, text: ''};
  const create = () => {
    const route = routeGroup({
      initialQueryParams: defaults,
      rules: [{keys: ['from', 'to'], check: ({from, to}) => from <= to}],
    });
    return {route, emitted: record(route.queryParams).values};
  };

  it("gives the defaults for the rule's keys, and lists those that are present", async () => {
    const {group, follow, navigations} = await open(create, 'from=5&to=1&text=a');
    expect(group.route.invalidParams()).toEqual([
      {key: 'from', text: '5'},
      {key: 'to', text: '1'},
    ]);
    follow('/p?from=50');
    await wait();
    expect(group.route.invalidParams()).toEqual([{key: 'from', text: '50'}]);
    follow('/p?from=50&to=60');
    await wait();
    expect([group.route.invalidParams(), navigations.length]).toEqual([[], 3]);
    expect(group.emitted).toEqual([
      {...defaults, text: 'a'},
      defaults,
      {from: 50, to: 60, text: ''},
    ]);
  });

  it('is tidied by a write that would make the refused value fit', async () => {
    const {group, url} = await open(create, 'from=50');
    group.route.changeUrl({to: 60});
    await wait();
    expect([url(), group.route.queryParams().from]).toEqual(['/p?to=60', 0]);
    expect(group.route.invalidParams()).toEqual([]);
  });

  it('is not made of a waiting write and a link', async () => {
    const {group, url, follow, gate} = await open(create, '');
    gate.answer = () => after(300, true);
    follow('/p?to=3');
    group.route.changeUrl({from: 8});
    await wait();
    expect(url()).toBe('/p?to=3');
    expect(group.emitted.filter(({from, to}) => from > to)).toEqual([]);
  });
});

it('a URL value that fails a validator gives the default, and is listed', async () => {
  const {group} = await open(() => {
    const query = routeFiltersGroup({
      initialQueryParams: {size: 10, page: 1},
      validators: {size: [Validators.max(100)]},
    });
    return {query, emitted: record(query.filters).values};
  }, 'size=5000&page=2');
  expect(group.emitted).toEqual([{size: 10, page: 2}]);
  expect(group.query.route.invalidParams()).toEqual([{key: 'size', text: '5000'}]);
});
