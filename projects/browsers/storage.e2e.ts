import type * as Core from 'ngx-sluice/core';
import type * as Storage from 'ngx-sluice/storage';
import type {Tab} from './test-support/browser';
import {test as base, expect} from './test-support/fixtures';

// The page's globals.
declare const sluice: typeof Core & typeof Storage;
declare const theme: Core.StateType<string>;
declare const log: {writes: number; errors: string[]};

type Factory = 'localStoragePart' | 'cookieValue';

const test = base.extend<{open: (path?: string) => Promise<Tab>}>({
  open: ({openTab, storageOrigin}, use) => use((path = '/') => openTab(storageOrigin + path)),
});

/** Connects the page's `theme`. */
async function connect(tab: Tab, factory: Factory, options = {}) {
  await tab.evaluate(
    (factory, options) => {
      const theme = sluice.state('light').connect(sluice[factory]<string>('theme', options));
      Object.assign(window, {theme});
    },
    factory,
    options,
  );
  return tab;
}

const setTheme = (tab: Tab, value: string) => tab.evaluate(value => void theme.set(value), value);
const expectTheme = (tab: Tab, value: string) =>
  expect.poll(() => tab.evaluate(() => theme())).toBe(value);
const logOf = (tab: Tab) => tab.evaluate(() => log);
const cookiesOf = (tab: Tab) => tab.evaluate(() => document.cookie);

for (const factory of ['localStoragePart', 'cookieValue'] as const) {
  test(`${factory}: a tab follows writes and removal, and writes nothing back`, async ({open}) => {
    const a = await connect(await open(), factory);
    await setTheme(a, 'sepia');
    const b = await connect(await open(), factory, {writeDefaults: false});
    await expectTheme(b, 'sepia');

    for (const value of ['dark', 'a=b; Größe 🙂']) {
      await setTheme(a, value);
      await expectTheme(b, value);
    }
    await a.evaluate(factory => sluice[factory]('theme').remove(), factory);
    await expectTheme(b, 'light');

    expect(await logOf(b)).toEqual({writes: 0, errors: []});
    expect((await logOf(a)).errors).toEqual([]);
  });

  test(`${factory}: a page from the back/forward cache catches up with another tab`, async ({
    open,
    storageOrigin,
  }) => {
    const other = await connect(await open(), factory);
    const tab = await connect(await open('/first'), factory);
    // WebKit never answers a script that meets a page as it enters the cache. So the other tab
    // watches for the return, which a page that is loaded anew would not announce.
    await tab.evaluate(() =>
      addEventListener(
        'pageshow',
        ({persisted}) => persisted && localStorage.setItem('back', 'yes'),
      ),
    );

    await tab.goto(`${storageOrigin}/second`);
    await setTheme(other, 'dark');
    await tab.evaluate(() => void setTimeout(() => history.back(), 100));
    await expect.poll(() => other.evaluate(() => localStorage.getItem('back'))).toBe('yes');

    // A driver may take a moment to find the page again.
    await expect(async () =>
      expect(await tab.evaluate(() => typeof theme)).toBe('function'),
    ).toPass();
    await expectTheme(tab, 'dark');
    expect((await logOf(tab)).errors).toEqual([]);
  });
}

test('a default does not replace a cookie that the page cannot see', async ({open}) => {
  const atShop = {path: '/shop'};
  const shop = await connect(await open('/shop'), 'cookieValue', atShop);
  await setTheme(shop, 'dark');

  const list = await connect(await open('/list'), 'cookieValue', atShop);
  // A router's navigation does not reveal the cookie either.
  await list.evaluate(() => history.pushState(null, '', '/shop'));
  await connect(list, 'cookieValue', atShop);

  expect(await logOf(list)).toEqual({writes: 0, errors: []});
  expect(await cookiesOf(await open('/shop'))).toBe('theme=%22dark%22');
});

test('a cookie that one with a longer path hides is reported', async ({open}) => {
  const tab = await open('/shop');
  await tab.evaluate(() => (document.cookie = 'theme=sepia; Path=/shop'));
  await connect(tab, 'cookieValue');
  await expectTheme(tab, 'sepia');

  await setTheme(tab, 'dark');

  await expect.poll(async () => (await logOf(tab)).errors).toEqual(['cookie-shadowed']);
  await expectTheme(tab, 'dark');
});
