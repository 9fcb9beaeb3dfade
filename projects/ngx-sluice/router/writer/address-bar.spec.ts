import {APP_BASE_HREF} from '@angular/common';
import {UrlHandlingStrategy, UrlTree} from '@angular/router';
import {routeGroup} from 'ngx-sluice/router';
import {Outlets, pageOf, startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

/** Keeps the key `host` in the address bar, and out of the router's sight. */
class HostParam extends UrlHandlingStrategy {
  shouldProcessUrl = () => true;
  extract = ({root, queryParams}: UrlTree) =>
    new UrlTree(
      root,
      Object.fromEntries(Object.entries(queryParams).filter(([key]) => key !== 'host')),
    );
  merge = ({root, queryParams}: UrlTree) => new UrlTree(root, {...queryParams, host: 'shell'});
}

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
  [
    '/p?host=shell',
    '/p?page=3&host=shell',
    [{provide: UrlHandlingStrategy, useValue: new HostParam()}],
  ],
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
