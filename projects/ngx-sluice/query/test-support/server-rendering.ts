import {
  Component,
  type EnvironmentProviders,
  inject,
  InjectionToken,
  type Provider,
  signal,
} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import {provideServerRendering, renderApplication} from '@angular/platform-server';
import {mutationGroup, pagesGroup, query, queryGroup} from 'ngx-sluice/query';
import {interval, map, NEVER} from 'rxjs';

/** Creates a page's groups, and returns what the page shows. */
type Setup = () => () => unknown;

const SETUP = new InjectionToken<Setup>('setup');

@Component({selector: 'app-root', template: '<p>{{ text() }}</p>'})
class App {
  readonly text = inject(SETUP)();
}

/** Answers from outside any zone, so that only the library can make the server wait. */
function after<T>(ms: number, value: T): Promise<T> {
  const wait = () => new Promise<T>(resolve => setTimeout(resolve, ms, value));
  return typeof Zone === 'undefined' ? wait() : Zone.root.run(wait);
}

/** The tests that must pass with zone.js and without it. */
export function describeServerRendering(
  changeDetection: (Provider | EnvironmentProviders)[],
): void {
  async function render(setup: Setup) {
    const providers = [
      provideServerRendering(),
      changeDetection,
      {provide: SETUP, useValue: setup},
    ];
    const html = await renderApplication(
      context => bootstrapApplication(App, {providers}, context),
      {document: '<app-root></app-root>'},
    );
    const state = /<script id="ng-state"[^>]*>(.*?)<\/script>/.exec(html)?.[1];
    return {text: /<p>(.*)<\/p>/.exec(html)?.[1], state};
  }

  // Angular announces development mode for each application.
  beforeAll(() => jest.spyOn(console, 'log').mockImplementation());

  it('waits for a load, and for one that its answer causes', async () => {
    const {text} = await render(() => {
      const user = queryGroup(query(() => after(20, {teamId: 7})));
      const teams = query((id: number) => after(20, `team ${id}`));
      return queryGroup(teams, () => user.value()?.teamId).value;
    });
    expect(text).toBe('team 7');
  });

  it('waits for queued writes, the reload after them, and pages', async () => {
    const {text} = await render(() => {
      let total = 0;
      const totals = query<number, number>(() => after(10, total));
      const add = mutationGroup((amount: number) => after(10, (total += amount)), {
        onSuccess: () => totals.invalidateAll(),
      });
      for (const amount of [1, 2]) void add.run(amount);
      return pagesGroup(totals, signal(1), {next: () => undefined}).pages;
    });
    expect(text).toBe('3');
  });

  it('renders the failure of a load that times out', async () => {
    const {text} = await render(() => queryGroup(query(() => NEVER, {timeoutMs: 10})).error);
    expect(text).toMatch(/Timeout/);
  });

  it('starts no timer for polling or expiry', async () => {
    const timers = jest.spyOn(globalThis, 'setTimeout');
    const {text} = await render(() => {
      const items = query((id: number) => after(1, id), {keepMs: 60_000});
      items.set(2, 2);
      return queryGroup(items, () => 1, {pollMs: 60_000}).value;
    });
    expect([text, timers.mock.calls.filter(([, ms = 0]) => ms > 30_000)]).toEqual(['1', []]);
    timers.mockRestore();
  });

  it('does not wait for a loader that keeps emitting, and has the browser start it again', async () => {
    const {text, state} = await render(
      () =>
        queryGroup(query(() => interval(5).pipe(map(() => 'live')), {transferAs: 'feed'})).value,
    );
    expect(text).toBe('live');
    expect(state).toBe('{"feed":[["undefinedundefined",["live",false]]]}');
  });

  it('carries only what means the same in the browser, and keeps text as text', async () => {
    class Account {
      readonly kind = 'account';
    }
    const {state} = await render(() => {
      const items = query<unknown>(() => after(1, '</script>'), {transferAs: 'items'});
      const changed = [new Date(0), {a: undefined}, [NaN], new Map(), 1n, undefined];
      changed.forEach((value, index) => items.set(index, value));
      items.set(new Account(), 'of an instance');
      query(() => NEVER as never).set(undefined, 'not asked for');
      return queryGroup(items, () => 'a').status;
    });
    expect(state).toBe('{"items":[["\\"a\\"",["\\u003C\\u002Fscript>",true]]]}');
  });

  it('shares nothing between simultaneous renders', async () => {
    const users = Array.from({length: 20}, (_, id) => `user ${id}.`);
    const pages = await Promise.all(
      users.map((user, id) =>
        render(() => queryGroup(query(() => after((id * 7) % 20, user), {transferAs: 'me'})).value),
      ),
    );
    expect(pages.map(({text, state}) => [text, state?.match(/user \d+\./g)])).toEqual(
      users.map(user => [user, [user]]),
    );
  });
}
