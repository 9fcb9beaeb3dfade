import {inject} from '@angular/core';
import {
  type NavigationExtras,
  RedirectCommand,
  Router,
  withRouterConfig,
  withViewTransitions,
} from '@angular/router';
import {isUrlWrite, routeGroup, type RouteGroupSettings} from 'ngx-sluice/router';
import {record} from 'ngx-sluice/testing';
import {guarded, Outlets, pageOf, startApp, useFakeClock, wait} from '../test-support/app';
import {blockable} from '../test-support/history';
import {isStable} from '../test-support/stability';

useFakeClock();

type Settings = Pick<RouteGroupSettings<{a: number}>, 'navigationExtras' | 'replaceOn'>;

/** Opens a page with two groups. The first has the given settings. */
async function open(
  settings: Settings = {},
  extras: NavigationExtras = {},
  options?: Parameters<typeof startApp>[2],
) {
  const {component, visits} = pageOf(
    () =>
      [
        routeGroup({initialQueryParams: {a: 0}, ...settings}),
        routeGroup({initialQueryParams: {b: 0}}),
      ] as const,
  );
  const {gate, route} = guarded();
  const routes = [
    {path: 'home', component: Outlets},
    {path: 'p', component, ...route},
  ];
  const app = await startApp(routes, '/home', options);
  void app.router.navigateByUrl('/p', extras);
  await wait();
  const [first, second] = visits[0];
  return {...app, gate, first, second, browser: blockable(app.history)};
}

it('a slider dragged for a minute makes fewer than 100 history calls in any 30 seconds', async () => {
  const {first, history, url} = await open();
  const times: number[] = [];
  const push = history.pushState.bind(history);
  history.pushState = (...call) => {
    times.push(Date.now());
    push(...call);
  };
  for (let a = 1; a <= 500; a++) {
    first.changeUrl({a});
    await wait(120);
  }
  await wait();
  const perWindow = times.map(start => times.filter(t => t >= start && t < start + 30_000).length);
  expect(Math.max(...perWindow)).toBeLessThanOrEqual(80);
  expect(url()).toBe('/p?a=500');
}, 60_000);

describe.each(['deferred', 'eager'] as const)(
  'history calls that throw (%s)',
  urlUpdateStrategy => {
    const blocked = async () => {
      const app = await open({}, {}, {features: [withRouterConfig({urlUpdateStrategy})]});
      app.browser.blocked = true;
      return app;
    };

    it('delay the last value until they work again', async () => {
      const {first, browser, url, errors} = await blocked();
      const emitted = record(first.queryParams);
      first.changeUrl({a: 1});
      await wait(5000);
      first.changeUrl({a: 2});
      await wait(24_000);
      expect([url(), isStable()]).toEqual(['/p', false]);

      browser.blocked = false;
      await wait();
      expect([url(), isStable(), errors]).toEqual(['/p?a=2', true, []]);
      expect(emitted.values).toEqual([{a: 0}, {a: 1}, {a: 2}]);
    });

    it('for more than 30 seconds return the states to the URL, with one report', async () => {
      const {first, browser, url, errors} = await blocked();
      first.changeUrl({a: 1});
      await wait(40_000);
      expect([url(), first.queryParams(), isStable()]).toEqual(['/p', {a: 0}, true]);
      expect(errors).toMatchObject([{code: 'history-blocked'}]);

      browser.blocked = false;
      first.changeUrl({a: 2});
      await wait();
      expect(url()).toBe('/p?a=2');
    });

    it.each(['undone', 'dropped with its group'])(
      'leave the application stable if the write is %s meanwhile',
      async how => {
        const {first, browser, url, errors} = await blocked();
        first.changeUrl({a: 1});
        await wait(500);
        if (how === 'undone') first.changeUrl({a: 0});
        else first.complete();
        browser.blocked = false;
        await wait();
        expect([url(), isStable(), errors]).toEqual(['/p', true, []]);
      },
    );

    it('do not lose the write to a link that changes other keys', async () => {
      const {first, browser, url, follow} = await blocked();
      first.changeUrl({a: 1});
      await wait(3500);
      browser.blocked = false;
      follow('/p?b=2');
      await wait();
      expect(url()).toBe('/p?b=2&a=1');
    });

    it("do not strand a write that waits for someone else's navigation", async () => {
      const {first, browser, url, follow} = await blocked();
      follow('/home');
      first.changeUrl({a: 1});
      await wait(500);
      browser.blocked = false;
      await wait();
      expect([url(), isStable()]).toEqual(['/p?a=1', true]);
    });
  },
);

describe('a write keeps what the page was opened with:', () => {
  it.each([[['a'] as const], [[]]])('its state, with replaceOn %j', async replaceOn => {
    const {first, history} = await open({replaceOn}, {state: {from: 'mail'}});
    for (const a of [1, 2]) {
      first.changeUrl({a});
      await wait();
      expect(history.getState()).toMatchObject({from: 'mail'});
    }
  });

  it("its state, below the group's own, which the next group's write does not inherit", async () => {
    const settings = {navigationExtras: {state: {step: 2}}};
    const {first, second, history} = await open(settings, {state: {from: 'mail', step: 1}});
    first.changeUrl({a: 1});
    await wait();
    expect(history.getState()).toMatchObject({from: 'mail', step: 2});
    second.changeUrl({b: 1});
    await wait();
    expect(history.getState()).toMatchObject({from: 'mail', step: 1});
  });

  it('the state of the entry that Back returned to, and none of an earlier link', async () => {
    const {first, history, follow} = await open({}, {state: {from: 'mail'}});
    follow('/p?b=1');
    await wait();
    first.changeUrl({a: 1});
    await wait();
    expect(history.getState()).not.toHaveProperty('from');

    history.historyGo(-2);
    await wait();
    first.changeUrl({a: 2});
    await wait();
    expect(history.getState()).toMatchObject({from: 'mail'});
  });

  describe.each(['deferred', 'eager'] as const)(
    'and a guard redirects (%s):',
    urlUpdateStrategy => {
      async function redirectedTo(target: string, state?: object) {
        const features = [withRouterConfig({urlUpdateStrategy})];
        const app = await open({replaceOn: ['a']}, {state: {from: 'mail'}}, {features});
        app.gate.answer = ({queryParams}) =>
          queryParams['a'] !== '9' || new RedirectCommand(app.router.parseUrl(target), {state});
        app.first.changeUrl({a: 9});
        await wait();
        expect(app.url()).toBe(target);
        return app;
      }

      it('its state, on the same path', async () => {
        const {history, router, first} = await redirectedTo('/p?a=5');
        expect(history.getState()).toMatchObject({from: 'mail'});
        expect(router.lastSuccessfulNavigation()?.extras).toMatchObject({focusReset: 'manual'});
        first.changeUrl({a: 6});
        await wait();
        expect(history.getState()).toMatchObject({from: 'mail'});
      });

      it("the guard's own state, from then on", async () => {
        const {history, first} = await redirectedTo('/p?a=5', {from: 'guard'});
        first.changeUrl({a: 6});
        await wait();
        expect(history.getState()).toMatchObject({from: 'guard'});
      });

      it('nothing, on another page', async () => {
        const {history} = await redirectedTo('/home');
        expect(history.getState()).not.toHaveProperty('from');
      });
    },
  );

  it.each([
    [{skipLocationChange: true}, '/home'],
    [{browserUrl: '/nice'}, '/nice'],
  ])('the address that %j gave it', async (extras, address) => {
    const {first, url, router} = await open({}, extras);
    for (const a of [1, 2]) {
      first.changeUrl({a});
      await wait();
      expect([url(), router.url, first.queryParams()]).toEqual([address, `/p?a=${a}`, {a}]);
    }
  });
});

describe("one group's extras", () => {
  it('do not hide a later write of another', async () => {
    const {first, second, url} = await open({navigationExtras: {skipLocationChange: true}});
    first.changeUrl({a: 1});
    await wait();
    expect(url()).toBe('/p');
    second.changeUrl({b: 1});
    await wait();
    expect(url()).toBe('/p?a=1&b=1');
  });

  it('do not hide it either after a guard has redirected the hidden write', async () => {
    const {first, second, url, gate, router} = await open({
      navigationExtras: {skipLocationChange: true},
    });
    gate.answer = ({queryParams}) => queryParams['a'] !== '9' || router.parseUrl('/p?a=5');
    first.changeUrl({a: 9});
    await wait();
    second.changeUrl({b: 1});
    await wait();
    expect(url()).toBe('/p?a=5&b=1');
  });

  it.each([{skipLocationChange: true}, {replaceUrl: true}])(
    "%j do not keep another's write of the same tick out of history",
    async navigationExtras => {
      const {first, second, url, history} = await open({navigationExtras});
      first.changeUrl({a: 1});
      second.changeUrl({b: 1});
      await wait();
      expect(url()).toBe('/p?a=1&b=1');
      history.back();
      expect(url()).toBe('/p');
    },
  );
});

it('a write asks the browser to leave the focus alone, unless the group says otherwise', async () => {
  const navigationExtras = {focusReset: 'after-transition'} as NavigationExtras;
  const {first, second, router} = await open({navigationExtras});
  second.changeUrl({b: 1});
  await wait();
  expect(router.lastSuccessfulNavigation()?.extras).toMatchObject({focusReset: 'manual'});
  first.changeUrl({a: 1});
  await wait();
  expect(router.lastSuccessfulNavigation()?.extras).toMatchObject(navigationExtras);
});

describe('isUrlWrite', () => {
  afterEach(() => Reflect.deleteProperty(document, 'startViewTransition'));

  it('lets view transitions be skipped for writes and their redirects only', async () => {
    const skipped: string[] = [];
    // jsdom has no view transitions.
    const startViewTransition = (update: () => unknown) => {
      const done = Promise.resolve().then(update);
      return {updateCallbackDone: done, ready: done, finished: done};
    };
    Object.assign(document, {startViewTransition});
    const onViewTransitionCreated = () =>
      isUrlWrite() && skipped.push(String(inject(Router).currentNavigation()?.finalUrl));
    const features = [withViewTransitions({onViewTransitionCreated})];
    const {first, gate, router, follow, history} = await open({}, {}, {features});
    gate.answer = ({queryParams}) => queryParams['a'] !== '9' || router.parseUrl('/p?a=5');

    for (const step of [
      () => first.changeUrl({a: 1}),
      () => follow('/p?a=2'),
      () => first.changeUrl({a: 9}),
      () => history.back(),
    ]) {
      step();
      await wait();
    }
    expect(skipped).toEqual(['/p?a=1', '/p?a=5']);
  });
});

it('a reload in place that skips the address bar does not hide later writes', async () => {
  const {first, url, router} = await open({});
  void router.navigateByUrl('/p', {skipLocationChange: true, onSameUrlNavigation: 'reload'});
  await wait();
  first.changeUrl({a: 1});
  await wait();
  expect(url()).toBe('/p?a=1');
});

it('a group that says so shows its write on a page that was hidden from the address bar', async () => {
  const navigationExtras = {skipLocationChange: false};
  const {first, url} = await open({navigationExtras}, {skipLocationChange: true});
  first.changeUrl({a: 1});
  await wait();
  expect(url()).toBe('/p?a=1');
});
