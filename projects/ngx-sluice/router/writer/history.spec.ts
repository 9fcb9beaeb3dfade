import {withRouterConfig} from '@angular/router';
import {record} from 'ngx-sluice/testing';
import {useFakeClock, wait} from '../test-support/app';
import {isStable} from '../test-support/stability';
import {openTwoGroups as open} from '../test-support/two-groups';

useFakeClock();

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
});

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
