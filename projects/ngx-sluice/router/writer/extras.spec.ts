import {Location} from '@angular/common';
import {inject} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  type NavigationExtras,
  RedirectCommand,
  Router,
  withRouterConfig,
  withViewTransitions,
} from '@angular/router';
import {isUrlWrite} from 'ngx-sluice/router';
import {useFakeClock, wait} from '../test-support/app';
import {openTwoGroups as open} from '../test-support/two-groups';

useFakeClock();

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

  it('what the application has since put in the state, or taken out', async () => {
    const {first, history} = await open({}, {state: {from: 'mail', toast: 'Saved'}});
    TestBed.inject(Location).replaceState('/p', '', {from: 'mail', scroll: 80});
    for (const a of [1, 2]) {
      first.changeUrl({a});
      await wait();
      const navigationId = expect.any(Number) as number;
      expect(history.getState()).toEqual({from: 'mail', scroll: 80, navigationId});
    }
  });

  it('its state, which the router has emptied for a refused write', async () => {
    const {first, history, gate} = await open({}, {state: {from: 'mail'}});
    gate.answer = ({queryParams}) => queryParams['a'] !== '9';
    for (const a of [9, 1]) {
      first.changeUrl({a});
      await wait();
    }
    expect(history.getState()).toMatchObject({from: 'mail'});
  });

  it("the address that a guard's redirect has given to an earlier write", async () => {
    const {first, gate, router, url} = await open();
    gate.answer = ({queryParams}) =>
      queryParams['a'] !== '9' ||
      new RedirectCommand(router.parseUrl('/p?a=5'), {browserUrl: '/nice'});
    for (const a of [9, 1, 2]) {
      first.changeUrl({a});
      await wait();
    }
    expect([url(), router.url]).toEqual(['/nice', '/p?a=2']);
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
        const {history, first} = await redirectedTo('/p?a=5');
        expect(history.getState()).toMatchObject({from: 'mail'});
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

it('a group that says so shows its write on a page that was hidden from the address bar', async () => {
  const navigationExtras = {skipLocationChange: false};
  const {first, url} = await open({navigationExtras}, {skipLocationChange: true});
  first.changeUrl({a: 1});
  await wait();
  expect(url()).toBe('/p?a=1');
});
