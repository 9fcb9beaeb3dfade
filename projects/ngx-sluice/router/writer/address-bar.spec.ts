import {APP_BASE_HREF} from '@angular/common';
import {UrlHandlingStrategy, UrlTree, withRouterConfig} from '@angular/router';
import {routeGroup} from 'ngx-sluice/router';
import {after, Outlets, pageOf, startApp, useFakeClock, wait} from '../test-support/app';
import {FILTER_GROUPS} from '../test-support/filter-groups';

useFakeClock();

/** Keeps the key `host` in the address bar, and out of the router's sight. */
const hostParam: UrlHandlingStrategy = {
  shouldProcessUrl: () => true,
  extract: ({root, queryParams}) =>
    new UrlTree(
      root,
      Object.fromEntries(Object.entries(queryParams).filter(([key]) => key !== 'host')),
    ),
  merge: ({root, queryParams}) => new UrlTree(root, {...queryParams, host: 'shell'}),
};

async function open(url: string, providers: unknown[] = []) {
  const {component, visits} = pageOf(() => routeGroup({initialQueryParams: {page: 1}}));
  const help = {path: 'help', outlet: 'side', component: Outlets};
  const routes = [{path: 'p', component}, help, {path: '', component}];
  const app = await startApp(routes, url, {providers: [providers]});
  const write = (page: number) => {
    visits[0].changeUrl({page});
    return wait();
  };
  return {...app, write};
}

it.each([
  ['/p', '/p?page=3', []],
  ['/?page=2', '?page=3', []],
  ['/p?host=shell', '/p?page=3&host=shell', [{provide: UrlHandlingStrategy, useValue: hostParam}]],
])(
  'a reload in place of %s that skips the address bar hides no later write',
  async (from, to, providers) => {
    const {router, write, url} = await open(from, providers);
    void router.navigateByUrl(router.url, {
      skipLocationChange: true,
      onSameUrlNavigation: 'reload',
    });
    await wait();
    await write(3);
    expect(url()).toBe(to);
  },
);

it('writes are hidden while a hidden outlet is open, and no longer', async () => {
  const {router, write, url} = await open('/p');
  const extras = {skipLocationChange: true, queryParamsHandling: 'preserve'} as const;
  const addresses = [];
  for (const side of ['help', null]) {
    void router.navigate([{outlets: {side}}], extras);
    await wait();
    await write(side ? 2 : 3);
    addresses.push(url());
  }
  expect(addresses).toEqual(['/p', '/p?page=3']);
});

it('a write stays below the base href', async () => {
  const {write, history} = await open('/app/p', [{provide: APP_BASE_HREF, useValue: '/app/'}]);
  await write(2);
  expect(history.href).toBe('http://localhost/app/p?page=2');
});

describe.each(FILTER_GROUPS)('a Back that canDeactivate refuses, with %s,', (_, create) => {
  it.each([
    {canceledNavigationResolution: 'replace'},
    {canceledNavigationResolution: 'computed'},
    {canceledNavigationResolution: 'computed', urlUpdateStrategy: 'eager'},
    {canceledNavigationResolution: 'computed', onSameUrlNavigation: 'reload'},
  ] as const)('keeps held input and a waiting write under %j', async config => {
    const {component, visits} = pageOf(() =>
      create({initialQueryParams: {text: '', page: 1}, checks: {text: text => text.length !== 1}}),
    );
    const page = {path: 'p', component, canDeactivate: [() => after(300, false)]};
    const {follow, history, url} = await startApp([page, {path: '', component: Outlets}], '/', {
      features: [withRouterConfig(config)],
    });
    follow('/p');
    await wait();
    // A browser goes to another entry only after a while, and a push before then lands on this one.
    const go = history.historyGo.bind(history);
    history.historyGo = steps => void setTimeout(() => go(steps), 20);

    const [{enter, shown, group}] = visits;
    enter({text: 'x'});
    history.back();
    await wait(100);
    group.filters.patch({page: 2});
    await wait();
    expect([url(), shown()]).toEqual(['/p?page=2', {text: 'x', page: 2}]);
    history.back();
    await wait();
    expect(url()).toBe('/p');
  });
});
