import {PlatformLocation} from '@angular/common';
import {
  ApplicationInitStatus,
  Component,
  createComponent,
  DestroyRef,
  EnvironmentInjector,
  inject,
  Injectable,
  Injector,
  provideAppInitializer,
  type Type,
} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  type CanActivateFn,
  NavigationCancel,
  NavigationEnd,
  NavigationError,
  NavigationStart,
  provideRouter,
  type Route,
  Router,
  RouteReuseStrategy,
} from '@angular/router';
import {NgStore, provideNgStore} from 'ngx-sluice';
import {routeGroup} from 'ngx-sluice/router';
import {record} from 'ngx-sluice/testing';
import {MemoryLocation} from '../../testing/memory-location';
import {after, Outlets, pageOf, startApp, useFakeClock, wait} from '../test-support/app';
import {keepPage, reuseNothing} from '../test-support/reuse-strategies';
import {isStable} from '../test-support/stability';

useFakeClock();

const createRoute = () => routeGroup({initialParams: {id: 0}, initialQueryParams: {page: 1}});

@Injectable()
class ListStore extends NgStore {
  readonly route = createRoute();
  /** What a list would be loaded for. */
  readonly requests = record(this.route.allParams).values;
}

const inRoot = provideNgStore(ListStore);
const other = {path: 'other', component: Outlets};

describe('a write before the router starts', () => {
  function configure(url: string, initialize: () => unknown, canActivate = () => true) {
    const history = new MemoryLocation();
    history.replaceState(null, '', url);
    TestBed.configureTestingModule({
      providers: [
        provideRouter([{path: 'list', component: Outlets, canActivate: [canActivate]}]),
        {provide: PlatformLocation, useValue: history},
        provideAppInitializer(() => Promise.resolve(initialize())),
        inRoot,
      ],
    });
    return {history, router: TestBed.inject(Router), store: TestBed.inject(ListStore)};
  }

  it('runs no guard before the initializers have ended, and lands afterwards', async () => {
    let signedIn = false;
    const guard = jest.fn(() => signedIn);
    const {history, router} = configure(
      '/list?foreign=1',
      () => {
        inject(ListStore).route.changeUrl({page: 2});
        return after(500, true).then(() => (signedIn = true));
      },
      guard,
    );
    await wait();
    expect([TestBed.inject(ApplicationInitStatus).done, guard.mock.calls]).toEqual([true, []]);

    router.initialNavigation();
    await wait();
    expect(history.pathname + history.search).toBe('/list?foreign=1&page=2');
  });

  it('leaves an application stable that never starts it', async () => {
    const {history, store} = configure('/list', () => undefined);
    store.route.changeUrl({page: 2});
    await wait();
    expect([isStable(), history.search, store.route.queryParams()]).toEqual([true, '', {page: 2}]);
  });

  it('does not open a page after the first navigation was refused', async () => {
    const guard = jest.fn(() => false);
    const {router, store} = configure('/list', () => undefined, guard);
    const events = record(router.events);
    store.route.changeUrl({page: 2});
    router.initialNavigation();
    await wait();
    expect(new Set(events.values.flatMap(event => ('id' in event ? event.id : []))).size).toBe(1);
    expect(isStable()).toBe(true);
  });

  it('is not held back by resetConfig, which marks the router as not having navigated', async () => {
    const {router, url} = await startApp([other], '/other', {providers: [inRoot]});
    router.resetConfig([other]);
    TestBed.inject(ListStore).route.changeUrl({page: 2});
    await wait();
    expect(url()).toBe('/other?page=2');
  });
});

describe('a root store', () => {
  /** Opens `/other` with the store in use. The page at `list/:id` calls `construct`. */
  async function open(construct: (store: ListStore) => unknown, providers: unknown[] = []) {
    const {component, visits} = pageOf(() => ({result: construct(inject(ListStore))}));
    const app = await startApp([other, {path: 'list/:id', component}], '/other', {
      providers: [inRoot, providers],
    });
    return {...app, visits, route: TestBed.inject(ListStore).route};
  }

  it('follows and writes the URL when no route is reused', async () => {
    const {follow, route, url} = await open(() => undefined, [reuseNothing()]);
    follow('/list/7?page=3');
    await wait();
    expect(route.allParams()).toEqual({id: 7, page: 3});
    route.changeUrl({id: 8, page: 4});
    await wait();
    expect([url(), route.allParams()]).toEqual(['/list/8?page=4', {id: 8, page: 4}]);
  });

  it('is up to date for a new page again after one navigation that reused no route', async () => {
    const {follow, visits} = await open(({route}) => route.queryParams());
    jest.spyOn(TestBed.inject(RouteReuseStrategy), 'shouldReuseRoute').mockReturnValueOnce(false);
    follow('/other?page=2');
    await wait();
    follow('/list/7?page=3');
    await wait();
    expect(visits).toEqual([{result: {page: 3}}]);
  });

  it.each<[Type<unknown>, CanActivateFn]>([
    [NavigationCancel, () => false],
    [NavigationError, () => Promise.reject(new Error('guard'))],
  ])('that a listener of %p injects first shows the URL that stays', async (ending, guard) => {
    const refused = {path: 'list/:id', component: Outlets, canActivate: [guard]};
    const {router, follow, url} = await startApp([other, refused], '/other?page=9', {
      providers: [inRoot],
    });
    router.events.subscribe(event => event instanceof ending && TestBed.inject(ListStore));
    follow('/list/7?page=3');
    await wait();
    const {route} = TestBed.inject(ListStore);
    expect(route.allParams()).toEqual({id: 0, page: 9});
    route.changeUrl({page: 3});
    await wait();
    expect(url()).toBe('/other?page=3');
  });

  describe.each([
    ['reused', []],
    ['not reused', [reuseNothing()]],
  ])('with routes %s,', (_, providers) => {
    it.each([
      ['/list/7', '/list/8?page=2'],
      ['/list/7?z=1', '/list/8?z=1&page=2'],
    ])("keeps what a new page's constructor writes on %s", async (link, expected) => {
      const {follow, url, errors} = await open(
        ({route}) => route.changeUrl({id: 8, page: 2}),
        providers,
      );
      follow(link);
      await wait();
      expect([url(), errors]).toEqual([expected, []]);
    });

    it("keeps it too if it equals a write of the old page's", async () => {
      const {follow, url, route} = await open(({route}) => route.changeUrl({page: 2}), providers);
      route.changeUrl({page: 2});
      follow('/list/7');
      await wait();
      expect(url()).toBe('/list/7?page=2');
    });

    it('drops what a page writes while it is destroyed', async () => {
      const {follow, url, route} = await open(
        ({route}) => inject(DestroyRef).onDestroy(() => route.changeUrl({page: 9})),
        providers,
      );
      for (const link of ['/list/7', '/other']) {
        follow(link);
        await wait();
      }
      expect([url(), route.queryParams()]).toEqual(['/other', {page: 1}]);
    });
  });
});

it("a parent's group keeps the write of a child page that Back has opened", async () => {
  const parent = pageOf(createRoute);
  let visit = 0;
  const child = pageOf(() => ++visit > 1 && !!parent.visits[0].changeUrl({page: 2}));
  const children = [other, {path: 'child', component: child.component}];
  const {follow, history, url} = await startApp(
    [{path: 'p', component: parent.component, children}],
    '/p/child',
  );
  follow('/p/other');
  await wait();
  history.back();
  await wait();
  expect(url()).toBe('/p/child?page=2');
});

describe("a route's store that is first injected during the navigation", () => {
  let store: ListStore;
  const injectStore = () => !!(store = inject(ListStore));
  const list = (route: Route): Route => ({
    path: 'list/:id',
    component: Outlets,
    providers: [provideNgStore(ListStore)],
    ...route,
  });
  async function visit(routes: Route[], link = '/list/7?page=3', providers: unknown[] = []) {
    const app = await startApp([other, ...routes], '/other?page=9', {providers: [providers]});
    app.follow(link);
    await wait();
    return app;
  }

  it.each<[string, Route]>([
    ['a guard', {canActivate: [injectStore]}],
    ['a slow guard', {canActivate: [() => after(300, injectStore())]}],
    ['canMatch', {canMatch: [injectStore]}],
    ['a resolver', {resolve: {ready: injectStore}}],
  ])('by %s makes one request, for the new URL', async (_, route) => {
    await visit([list(route)]);
    expect(store.requests).toEqual([{id: 7, page: 3}]);
  });

  it('on a deep link makes one request', async () => {
    await startApp([list({canActivate: [injectStore]})], '/list/7?page=3');
    expect(store.requests).toEqual([{id: 7, page: 3}]);
  });

  it.each([
    '/shop/list/7?page=3',
    '/shop/(list/7//side:help)?page=3',
    '/shop/list/1;id=7?page=3',
    '/old/7?page=3',
  ])('finds its params among nested routes for %s', async link => {
    const children = [
      {path: 'help', outlet: 'side', component: Outlets},
      {path: ':id/:any', outlet: 'side', component: Outlets},
      {path: '', children: [list({canActivate: [injectStore]})]},
    ];
    await visit(
      [
        {path: 'old/:id', redirectTo: 'shop/list/:id'},
        {path: ':id', children: [other]},
        {path: 'shop', component: Outlets, children},
      ],
      link,
    );
    expect(store.requests).toEqual([{id: 7, page: 3}]);
  });

  it('after a lazy home page makes one request', async () => {
    const loadChildren = () => [{path: '', component: Outlets}];
    await visit([{path: '', pathMatch: 'full', loadChildren}, list({canActivate: [injectStore]})]);
    expect(store.requests).toEqual([{id: 7, page: 3}]);
  });

  it("below loadChildren does not start with a later route's params", async () => {
    const loadChildren = () => [list({path: '404', canActivate: [injectStore]})];
    await visit(
      [
        {path: '', loadChildren},
        {path: ':id', component: Outlets},
      ],
      '/404',
    );
    expect(store.requests).toEqual([{id: 0, page: 1}]);
  });

  it('that a listener of the last one has started makes one request', async () => {
    const {component} = pageOf(createRoute);
    const routes = [other, {path: 'first', component}, list({canActivate: [injectStore]})];
    const {router, follow} = await startApp(routes, '/other');
    // It subscribes before any group exists, and so hears each event before the groups do.
    router.events.subscribe(
      event => event instanceof NavigationEnd && event.url === '/first' && follow('/list/7?page=3'),
    );
    follow('/first');
    await wait();
    expect(store.requests).toEqual([{id: 7, page: 3}]);
  });

  it('below loadChildren makes one request, once any group has existed', async () => {
    const loadChildren = () => Promise.resolve([list({canActivate: [injectStore]})]);
    const early = provideAppInitializer(() => void routeGroup({}));
    await visit([{path: '', loadChildren}], undefined, [early]);
    expect(store.requests).toEqual([{id: 7, page: 3}]);
  });

  const write = () => injectStore() && !!store.route.changeUrl({id: 8, page: 4});

  it("keeps the guard's write for the new page", async () => {
    const {url, errors} = await visit([list({canActivate: [write]})]);
    expect([url(), errors]).toEqual(['/list/8?page=4', []]);
  });

  it.each([
    ['refuses', () => false, '/other?page=9', 9],
    ['redirects', () => inject(Router).parseUrl('/other'), '/other', 1],
  ])('drops it, and shows the URL, if the guard %s', async (_, answer, expected, page) => {
    const {url} = await visit([list({canActivate: [() => write() && answer()]})]);
    expect([url(), store.route.allParams()]).toEqual([expected, {id: 0, page}]);
  });
});

describe('a page that a reuse strategy has put aside', () => {
  it('does not write a waiting value to the next page, and works again on return', async () => {
    const {component, visits} = pageOf(createRoute);
    const {follow, url, history} = await startApp([other, {path: 'p/:id', component}], '/p/1', {
      providers: [keepPage('p/:id')],
    });
    visits[0].changeUrl({page: 2});
    follow('/other');
    await wait();
    expect([url(), isStable()]).toEqual(['/other', true]);

    history.back();
    await wait();
    expect(visits[0].allParams()).toEqual({id: 1, page: 1});
    visits[0].changeUrl({id: 2});
    await wait();
    expect([url(), visits.length]).toEqual(['/p/2', 1]);
  });
});

describe.each(['application', 'page'])(
  'a store in a dialog with the injector of the %s',
  parent => {
    @Component({template: '', providers: [provideNgStore(ListStore)]})
    class Dialog {
      readonly store = inject(ListStore);
    }

    async function open() {
      const {component, visits} = pageOf(() => inject(Injector));
      const slow = {path: 'slow', component: Outlets, canActivate: [() => after(300, true)]};
      const app = await startApp([slow, {path: 'p/:id', component}], '/p/7?page=3');
      const openDialog = () =>
        createComponent(Dialog, {
          environmentInjector: TestBed.inject(EnvironmentInjector),
          elementInjector: parent === 'page' ? visits[0] : undefined,
        });
      return {...app, openDialog};
    }

    it('reads and writes the URL of the page behind it, until it closes', async () => {
      const {openDialog, url, follow} = await open();
      const dialog = openDialog();
      const {route, requests} = dialog.instance.store;
      route.changeUrl({id: 8, page: 4});
      await wait();
      expect(url()).toBe('/p/8?page=4');

      dialog.destroy();
      follow('/p/9');
      await wait();
      expect([requests.length, requests[0]]).toEqual([2, {id: 7, page: 3}]);
      expect(route.allParams()).toEqual({id: 8, page: 4});
    });

    it('that opens during a navigation belongs to the page that is still shown', async () => {
      const {openDialog, url, follow} = await open();
      follow('/slow?page=9');
      await wait(100);
      const {route} = openDialog().instance.store;
      expect(route.allParams()).toEqual({id: 7, page: 3});
      route.changeUrl({page: 4});
      await wait();
      expect(url()).toBe('/slow?page=9');
    });
  },
);

it('a completed group no longer reads the URL', async () => {
  const parse = jest.fn(Number);
  const {component, visits} = pageOf(() =>
    routeGroup({initialQueryParams: {page: 1}, codecs: {page: {parse, format: String}}}),
  );
  const {follow} = await startApp([{path: 'p', component}], '/p');
  visits[0].complete();
  follow('/p?page=2');
  await wait();
  expect(parse).not.toHaveBeenCalled();
});

it('a navigation that an earlier listener aborts at its start leaves writes working', async () => {
  const {component, visits} = pageOf(() => routeGroup({initialQueryParams: {page: 1}}));
  const {router, follow, url, errors} = await startApp([other, {path: 'p', component}], '/other');
  // It subscribes before any group exists, and so hears each event before the groups do.
  router.events.subscribe(
    event =>
      event instanceof NavigationStart &&
      event.url === '/other' &&
      router.currentNavigation()?.abort(),
  );
  for (const link of ['/p', '/other']) {
    follow(link);
    await wait();
  }
  visits[0].changeUrl({page: 2});
  await wait();
  expect([url(), errors, isStable()]).toEqual(['/p?page=2', [], true]);
});
