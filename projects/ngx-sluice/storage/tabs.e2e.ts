import {type BrowserContext, expect, type Page, test} from '@playwright/test';
import type * as Core from 'ngx-sluice/core';
import type * as Storage from 'ngx-sluice/storage';
import type {LocalServer} from '../test-support/local-server';
import {serveStoragePage} from '../test-support/storage-page';

// The page's globals.
declare const sluice: typeof Core & typeof Storage;
declare const theme: Core.StateType<string>;
declare const log: {writes: number; errors: string[]};

type Factory = 'localStoragePart' | 'sessionStoragePart' | 'cookieValue';

let server: LocalServer;

test.beforeAll(async () => (server = await serveStoragePage()));
test.afterAll(() => server.stop());

type Tab = Pick<Page, 'evaluate'>;

/** Connects the page's `theme`, and starts counting writes. */
async function connect(tab: Tab, factory: Factory, options = {}): Promise<void> {
  await tab.evaluate(
    ([factory, options]) => {
      const theme = sluice.state('light').connect(sluice[factory]<string>('theme', options));
      Object.assign(window, {theme});
      log.writes = 0;
    },
    [factory, options] as const,
  );
}

async function openTab(context: BrowserContext, factory: Factory, options = {}, path = '/') {
  const page = await context.newPage();
  await page.goto(server.origin + path);
  await connect(page, factory, options);
  return page;
}

const setTheme = (tab: Tab, value: string) => tab.evaluate(value => void theme.set(value), value);
const expectTheme = (tab: Tab, value: string) =>
  expect.poll(() => tab.evaluate(() => theme())).toBe(value);
const logOf = (tab: Tab) => tab.evaluate(() => log);

test('local storage: a tab follows writes, removal and clear(), and writes nothing back', async ({
  context,
}) => {
  const [a, b] = [
    await openTab(context, 'localStoragePart'),
    await openTab(context, 'localStoragePart'),
  ];

  await setTheme(a, 'dark');
  await expectTheme(b, 'dark');
  await a.evaluate(() => sluice.localStorage().remove('theme'));
  await expectTheme(b, 'light');
  await setTheme(a, 'sepia');
  await expectTheme(b, 'sepia');
  await a.evaluate(() => localStorage.clear());
  await expectTheme(b, 'light');

  expect(await logOf(b)).toEqual({writes: 0, errors: []});
});

test('local storage: an old tab leaves the data of a newer version alone', async ({context}) => {
  const newer = await openTab(context, 'localStoragePart', {version: 2});
  const older = await openTab(context, 'localStoragePart', {version: 1});

  await setTheme(newer, 'dark');

  await expect
    .poll(() => logOf(older))
    .toEqual({writes: 0, errors: ['storage-newer', 'storage-newer']});
  await expectTheme(older, 'light');
  expect(await older.evaluate(() => localStorage.getItem('theme'))).toBe('v2:"dark"');
});

test('local storage: a full quota leaves the state working and the old value intact', async ({
  context,
}) => {
  const tab = await openTab(context, 'localStoragePart');
  await tab.evaluate(() => void theme.set('x'.repeat(11_000_000)));

  await expect.poll(async () => (await logOf(tab)).errors).toEqual(['storage-full']);
  expect(await tab.evaluate(() => [theme().length, localStorage.getItem('theme')])).toEqual([
    11_000_000,
    '"light"',
  ]);
});

test('session storage: a frame follows, another tab does not, and a reload keeps it', async ({
  context,
}) => {
  const a = await openTab(context, 'sessionStoragePart');
  const b = await openTab(context, 'sessionStoragePart');
  await a.evaluate(
    () =>
      new Promise(onload =>
        document.body.append(Object.assign(document.createElement('iframe'), {src: '/', onload})),
      ),
  );
  const frame = a.frames()[1];
  await connect(frame, 'sessionStoragePart');

  await setTheme(a, 'dark');
  await expectTheme(frame, 'dark');
  expect(await logOf(frame)).toEqual({writes: 0, errors: []});

  await a.evaluate(() => sluice.localStorage().set('theme', 'local'));
  await expect.poll(() => b.evaluate(() => localStorage.getItem('theme'))).toBe('"local"');
  await expectTheme(b, 'light');

  await a.reload();
  await connect(a, 'sessionStoragePart');
  await expectTheme(a, 'dark');
});

for (const [route, without] of [
  ['cookieStore', 'BroadcastChannel'],
  ['BroadcastChannel', 'cookieStore'],
]) {
  test(`cookies: a tab follows through ${route}, and writes nothing back`, async ({context}) => {
    await context.addInitScript(name => Reflect.deleteProperty(window, name), without);
    const [a, b] = [await openTab(context, 'cookieValue'), await openTab(context, 'cookieValue')];
    const has = (name: string) => b.evaluate(name => name in window, name);
    expect([await has(route), await has(without)]).toEqual([true, false]);

    for (const value of ['dark', 'a=b; Path=/x', 'Größe 🙂', 'sepia']) {
      await setTheme(a, value);
      await expectTheme(b, value);
    }
    await a.evaluate(() => sluice.cookie().remove('theme'));
    await expectTheme(b, 'light');

    expect(await logOf(b)).toEqual({writes: 0, errors: []});
    expect(await logOf(a)).toEqual({writes: 5, errors: []});
  });
}

test('cookies: a state follows a cookie that the server sets', async ({context}) => {
  const tab = await openTab(context, 'cookieValue');
  await tab.evaluate(async () => (await fetch('/login')).status);
  await expectTheme(tab, 'server');
});

test('cookies: the browser keeps the largest one allowed, with the defaults for http', async ({
  context,
}) => {
  const tab = await openTab(context, 'cookieValue');
  const text = 'x'.repeat(4096 - 'theme=%22%22'.length);
  await setTheme(tab, text);

  expect(await context.cookies()).toMatchObject([
    {name: 'theme', value: `%22${text}%22`, path: '/', sameSite: 'Lax', secure: false},
  ]);
});

for (const factory of ['localStoragePart', 'sessionStoragePart', 'cookieValue'] as const) {
  test(`${factory}: a state works in memory where the browser blocks storage`, async ({
    context,
  }) => {
    const tab = await openTab(context, factory, {}, '/sandboxed');

    await setTheme(tab, 'dark');

    // One error for the read, and one for the write.
    await expect
      .poll(async () => (await logOf(tab)).errors)
      .toEqual(['storage-blocked', 'storage-blocked']);
    await expectTheme(tab, 'dark');
  });
}
