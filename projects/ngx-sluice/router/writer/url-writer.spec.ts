import {ApplicationRef, Injectable} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  type ActivatedRouteSnapshot,
  BaseRouteReuseStrategy,
  type DetachedRouteHandle,
  RouteReuseStrategy,
  withHashLocation,
  withRouterConfig,
} from '@angular/router';
import {signalState} from 'ngx-sluice';
import {routeGroup} from 'ngx-sluice/router';
import {record} from 'ngx-sluice/testing';
import {after, guarded, Outlets, pageOf, startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

const createRoute = () =>
  routeGroup({initialParams: {id: 0}, initialQueryParams: {search: '', page: 1}});

async function open(url = '/p/1', options?: Parameters<typeof startApp>[2]) {
  const {component, visits} = pageOf(createRoute);
  const next = pageOf(createRoute);
  const {gate, route} = guarded();
  const app = await startApp(
    [
      {path: 'p/:id', component, ...route, children: [{path: 'tab', component: Outlets}]},
      {path: 'slow/:id', component: next.component, canActivate: [() => after(500, true)]},
      {path: 'locked', component: Outlets, canActivate: [() => after(500, false)]},
    ],
    url,
    options,
  );
  app.navigations.length = 0;
  return {...app, gate, group: visits[0], visits, next: next.visits};
}

function isStable() {
  return record(TestBed.inject(ApplicationRef).isStable).values[0];
}

describe('the writes of one tick', () => {
  it('make one navigation, whichever store they come from', async () => {
    const parent = pageOf(() => routeGroup({initialQueryParams: {a: 0}, initialParams: {id: 0}}));
    const child = pageOf(() => routeGroup({initialQueryParams: {b: 0}, initialParams: {tab: ''}}));
    const {navigations} = await startApp(
      [
        {
          path: ':id',
          component: parent.component,
          children: [{path: ':tab', component: child.component}],
        },
      ],
      '/1/x',
    );
    parent.visits[0].changeUrl({a: 1}).changeUrl({id: 2});
    child.visits[0].changeUrl({b: 2, tab: 'y'});
    await wait();
    expect(navigations).toEqual(['/1/x', '/2/y?a=1&b=2']);
  });

  it('include those that links make in the flush', async () => {
    const {group, navigations} = await open();
    const page = signalState(1).transmit(group.queryParams, (page, query) => ({...query, page}));
    group.changeUrl({search: 'a'});
    page.set(2);
    await wait();
    expect(navigations).toEqual(['/p/1?search=a&page=2']);
  });

  it('to a key that two groups share, end on the last', async () => {
    const create = () => routeGroup({initialQueryParams: {page: 1, search: ''}});
    const {component, visits} = pageOf(() => [create(), create()]);
    const {url} = await startApp([{path: 'p', component}], '/p');
    const [first, second] = visits[0];
    second.changeUrl({page: 2});
    first.changeUrl({page: 3});
    second.changeUrl({search: 'a'});
    await wait();
    expect(url()).toBe('/p?page=3&search=a');
    expect([first.allParams(), second.allParams()]).toEqual(Array(2).fill({page: 3, search: 'a'}));
  });
});

describe('what a group does not manage', () => {
  it('is kept', async () => {
    const {group, url} = await open('/p/1;m=1/tab;n=2?x=1&x=2&y=#top');
    group.changeUrl({page: 2});
    await wait();
    expect(url()).toBe('/p/1;m=1/tab;n=2?x=1&x=2&y=&page=2#top');
  });

  it('includes the scroll position, unless the path changes', async () => {
    const {group, router} = await open();
    group.changeUrl({page: 2});
    await wait();
    expect(router.lastSuccessfulNavigation()?.extras.scroll).toBe('manual');
    group.changeUrl({id: 2, page: 3});
    await wait();
    expect(router.lastSuccessfulNavigation()?.extras.scroll).toBeUndefined();
  });
});

describe('no navigation', () => {
  it('follows from opening an untidy URL', async () => {
    const {component} = pageOf(createRoute);
    const {navigations} = await startApp([{path: 'p/:id', component}], '/p/01?page=two&search=');
    expect(navigations).toEqual(['/p/01?page=two&search=']);
  });

  it('follows from a write that changes nothing, or that is undone', async () => {
    const {group, navigations} = await open('/p/1?page=02');
    group.changeUrl({page: 2});
    await wait();
    group.changeUrl({page: 3}).changeUrl({page: 2});
    await wait();
    expect([navigations, isStable()]).toEqual([[], true]);
  });
});

describe('the rate', () => {
  it('lets the first write out at once, and the next after 120 ms', async () => {
    const {group, url} = await open();
    group.changeUrl({page: 2});
    await wait(0);
    expect(url()).toBe('/p/1?page=2');

    group.changeUrl({page: 3});
    await wait(119);
    expect([url(), isStable()]).toEqual(['/p/1?page=2', false]);
    await wait(1);
    expect(url()).toBe('/p/1?page=3');
    await wait();
    expect(isStable()).toBe(true);
  });

  it('stays under 100 history calls for a slider dragged for ten seconds', async () => {
    const {group, url, history} = await open();
    const calls = [jest.spyOn(history, 'pushState'), jest.spyOn(history, 'replaceState')];
    for (let page = 1; page <= 625; page++) {
      group.changeUrl({page});
      await wait(16);
    }
    await wait();
    expect(calls.flatMap(({mock}) => mock.calls).length).toBeLessThan(100);
    expect(url()).toBe('/p/1?page=625');
  });

  it('survives the clock being set back', async () => {
    const {group, url} = await open();
    group.changeUrl({page: 2});
    await wait(0);
    jest.setSystemTime(Date.now() - 3_600_000);
    group.changeUrl({page: 3});
    await wait(120);
    expect(url()).toBe('/p/1?page=3');
  });
});

describe('an older write that arrives', () => {
  it('never overwrites a newer value', async () => {
    const {group, gate, url} = await open();
    gate.answer = () => after(300, true);
    const emitted = record(group.queryParams);
    for (const search of ['a', 'ab', 'abc', '']) {
      group.changeUrl({search});
      await wait(200);
    }
    await wait();
    expect(emitted.values.map(({search}) => search)).toEqual(['', 'a', 'ab', 'abc', '']);
    expect(url()).toBe('/p/1');
  });
});

describe.each<[string, (write: () => unknown, navigate: () => unknown) => unknown]>([
  ['made during it', (write, navigate) => [navigate(), write()]],
  ['made just before it', (write, navigate) => [write(), navigate()]],
  ['already navigating', (write, navigate) => Promise.all([write(), wait(50).then(navigate)])],
])("in someone else's navigation, a write %s", (_, order) => {
  async function race(navigate: string | ((app: Awaited<ReturnType<typeof open>>) => void)) {
    const app = await open('/p/1?page=5');
    app.follow('/p/1');
    await wait();
    app.gate.answer = () => after(300, true);
    await order(
      () => app.group.changeUrl({search: 'typed'}),
      () => (typeof navigate === 'string' ? app.follow(navigate) : navigate(app)),
    );
    await wait();
    expect(isStable()).toBe(true);
    return app;
  }

  it('is dropped if the page is left', async () => {
    const {url, next} = await race('/slow/2');
    expect([url(), next[0].allParams().search]).toEqual(['/slow/2', '']);
  });

  it('is dropped by Back', async () => {
    const {url, group} = await race(({history}) => history.back());
    expect([url(), group.queryParams()]).toEqual(['/p/1?page=5', {search: '', page: 5}]);
  });

  it('is dropped if the same key changes', async () => {
    const {url, group} = await race('/p/1?search=link');
    expect([url(), group.queryParams().search]).toEqual(['/p/1?search=link', 'link']);
  });

  it('goes out afterwards if other keys change', async () => {
    const {url, group} = await race('/p/1/tab?page=2');
    expect([url(), group.queryParams()]).toEqual([
      '/p/1/tab?page=2&search=typed',
      {search: 'typed', page: 2},
    ]);
  });

  it('goes out afterwards if that navigation is refused', async () => {
    const {url} = await race('/locked');
    expect(url()).toBe('/p/1?search=typed');
  });
});

describe('a waiting write', () => {
  it('is dropped with its group', async () => {
    const {group, url} = await open();
    group.changeUrl({page: 2});
    await wait(0);
    group.changeUrl({page: 3}).complete();
    await wait();
    expect([url(), isStable()]).toEqual(['/p/1?page=2', true]);
  });

  it('leaves the entry that Back came from for Forward', async () => {
    const {group, url, history, follow} = await open();
    follow('/p/1?page=2');
    await wait();
    history.back();
    group.changeUrl({search: 'a'});
    await wait();
    history.forward();
    await wait();
    expect(url()).toBe('/p/1?page=2');
  });

  it('from a page that Back has just opened goes out', async () => {
    const {component} = pageOf(() => createRoute().changeUrl({page: 2}));
    const {url, history, follow} = await startApp(
      [
        {path: 'p/:id', component},
        {path: 'other', component: Outlets},
      ],
      '/p/1',
    );
    follow('/other');
    await wait();
    history.historyGo(-2);
    await wait();
    expect(url()).toBe('/p/1?page=2');
  });
});

describe.each(['deferred', 'eager'] as const)(
  'with %s URL updates, our navigation',
  urlUpdateStrategy => {
    const options = {features: [withRouterConfig({urlUpdateStrategy})]};

    it('when refused, returns the states to the URL', async () => {
      const {group, gate, url, navigations} = await open('/p/1?page=2', options);
      gate.answer = () => false;
      group.changeUrl({id: 2, page: 3});
      await wait();
      expect([url(), group.allParams()]).toEqual(['/p/1?page=2', {id: 1, search: '', page: 2}]);
      expect([navigations.length, isStable()]).toEqual([1, true]);
    });

    it('when redirected, moves the states straight to the new URL', async () => {
      const {group, gate, router} = await open('/p/1', options);
      gate.answer = ({queryParams}) =>
        queryParams['page'] !== '99' || router.parseUrl('/p/1?page=5');
      const emitted = record(group.queryParams);
      group.changeUrl({page: 99});
      await wait();
      expect(emitted.values.map(({page}) => page)).toEqual([1, 99, 5]);
    });

    it('when redirected to where it began, returns the states', async () => {
      const {group, gate, router, url} = await open('/p/1', options);
      gate.answer = ({queryParams}) => !queryParams['page'] || router.parseUrl('/p/1');
      group.changeUrl({page: 99});
      await wait();
      expect([url(), group.queryParams().page]).toEqual(['/p/1', 1]);
    });

    it.each(['/p/1', '/p/1?denied=1'])(
      'when a guard navigates to %s itself, gives up and returns the states',
      async target => {
        const {group, gate, router, url} = await open('/p/1', options);
        gate.answer = ({queryParams}) => {
          if (queryParams['page']) void router.navigateByUrl(target);
          return !queryParams['page'];
        };
        group.changeUrl({page: 99});
        await wait();
        expect([url(), group.queryParams().page, isStable()]).toEqual([target, 1, true]);
      },
    );

    it('when links interrupt it twice, still lands', async () => {
      const {group, gate, follow, url} = await open('/p/1', options);
      gate.answer = () => after(300, true);
      group.changeUrl({page: 2});
      await wait(100);
      follow('/p/1?other=1');
      await wait(400);
      follow('/p/1?other=2');
      await wait();
      expect(url()).toBe('/p/1?other=2&page=2');
    });

    it('when it fails, returns the states and reports the error', async () => {
      const {group, gate, url, errors} = await open('/p/1', options);
      const failure = new Error('guard');
      gate.answer = () => Promise.reject(failure);
      group.changeUrl({page: 2});
      await wait();
      expect([url(), group.queryParams().page, errors]).toEqual(['/p/1', 1, [failure]]);
    });

    it('when refused, leaves a newer write to go out', async () => {
      const {group, gate, url} = await open('/p/1', options);
      gate.answer = ({queryParams}) => after(300, queryParams['page'] !== '2');
      group.changeUrl({page: 2});
      await wait(100);
      group.changeUrl({page: 3});
      await wait();
      expect(url()).toBe('/p/1?page=3');
    });
  },
);

describe('a navigation from outside', () => {
  it('updates path and query together, once, and causes no write', async () => {
    const {group, follow, navigations} = await open();
    const emitted = record(group.allParams);
    follow('/p/2?page=03');
    await wait();
    expect(emitted.values.slice(1)).toEqual([{id: 2, search: '', page: 3}]);
    expect(navigations).toEqual(['/p/2?page=03']);
  });

  it("never shows a page the next page's params", async () => {
    const {group, follow} = await open('/p/1?page=2');
    const emitted = record(group.allParams);
    follow('/slow/9?page=9');
    await wait();
    expect([group.allParams(), ...emitted.values]).toEqual(
      Array(2).fill({id: 1, search: '', page: 2}),
    );
  });

  it('updates a parent before its new child is created', async () => {
    const parent = pageOf(createRoute);
    const child = pageOf(() => parent.visits[0].allParams());
    const {follow} = await startApp(
      [
        {
          path: 'p/:id',
          component: parent.component,
          children: [{path: 'tab', component: child.component}],
        },
      ],
      '/p/1',
    );
    follow('/p/2/tab?page=3');
    await wait();
    expect(child.visits).toEqual([{id: 2, search: '', page: 3}]);
  });

  it('leaves a page that a reuse strategy keeps aside alone, until it returns', async () => {
    @Injectable()
    class KeepPage extends BaseRouteReuseStrategy {
      handle: DetachedRouteHandle | null = null;
      override shouldDetach = (route: ActivatedRouteSnapshot) =>
        route.routeConfig?.path === 'p/:id';
      override shouldAttach = (route: ActivatedRouteSnapshot) =>
        this.shouldDetach(route) && !!this.handle;
      override retrieve = () => this.handle;
      override store(_: ActivatedRouteSnapshot, handle: DetachedRouteHandle | null) {
        this.handle = handle;
      }
    }
    const {group, follow, url, visits} = await open('/p/1?page=2', {
      providers: [{provide: RouteReuseStrategy, useClass: KeepPage}],
    });
    follow('/slow/9?page=9');
    await wait();
    expect(group.allParams()).toEqual({id: 1, search: '', page: 2});
    group.changeUrl({search: 'hidden'});
    await wait();
    expect(url()).toBe('/slow/9?page=9');

    follow('/p/1?page=3');
    await wait();
    expect([visits.length, group.allParams()]).toEqual([1, {id: 1, search: '', page: 3}]);
  });
});

it('works with hash routing', async () => {
  const {group, history} = await open('/#/p/1?page=2', {features: [withHashLocation()]});
  expect(group.allParams()).toEqual({id: 1, search: '', page: 2});
  group.changeUrl({id: 2, search: 'a'});
  await wait();
  expect(history.hash).toBe('#/p/2?page=2&search=a');
  history.back();
  await wait();
  expect(group.allParams()).toEqual({id: 1, search: '', page: 2});
});
