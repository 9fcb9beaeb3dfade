import {expect, test} from '../test-support/fixtures';

const themeOf = (html: string) => /<html[^>]* data-theme="(\w+)"/.exec(html)?.[1];

test("after choosing dark, the server's HTML is dark without any script", async ({
  demo,
  context,
  browser,
  baseURL,
}) => {
  await demo.open('/products');
  expect(await context.cookies()).toEqual([]);
  await demo.field('Theme').selectOption('dark');
  await expect.poll(() => context.cookies()).toMatchObject([{name: 'theme', value: 'dark'}]);

  const storageState = await context.storageState();
  const page = await browser.newPage({baseURL, storageState, javaScriptEnabled: false});
  const response = await page.goto('/products');

  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await expect(page.getByLabel('Theme')).toHaveValue('dark');
  expect(await response?.headerValue('Vary')).toBe('Cookie');
  expect(await response?.headerValue('Set-Cookie')).toBeNull();
  await page.close();
});

test('simultaneous renders each have the theme of their own cookie', async ({request}) => {
  const themes = ['dark', 'light', undefined, 'dark', 'system', 'light'];
  const pages = await Promise.all(
    themes.map(async theme => {
      const headers = {Cookie: theme ? `theme=${theme}` : 'other=1'};
      return (await request.get('/products', {headers, timeout: 0})).text();
    }),
  );
  expect(pages.map(themeOf)).toEqual(themes.map(theme => theme ?? 'system'));
});

test.describe('a theme that an earlier release left in local storage', () => {
  test.beforeEach(async ({page}) => {
    await page.goto('/favicon.svg');
    await page.evaluate(() => localStorage.setItem('theme', '"dark"'));
  });

  test('moves to the cookie', async ({demo, page}) => {
    await demo.open('/products');

    await expect(demo.field('Theme')).toHaveValue('dark');
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
    expect(await page.evaluate(() => localStorage.getItem('theme'))).toBeNull();
    expect(themeOf(await (await page.request.get('/products')).text())).toBe('dark');
  });

  test('gives way to the cookie', async ({demo, page, context, baseURL}) => {
    await context.addCookies([{name: 'theme', value: 'light', url: baseURL}]);
    await demo.open('/products');

    await expect(demo.field('Theme')).toHaveValue('light');
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'light');
    expect(await page.evaluate(() => localStorage.getItem('theme'))).toBeNull();
  });

  test('stays while the browser refuses cookies', async ({demo, page}) => {
    await page.addInitScript(() =>
      Object.defineProperty(document, 'cookie', {get: () => '', set: () => undefined}),
    );
    await demo.open('/products');
    expect(await page.evaluate(() => localStorage.getItem('theme'))).toBe('"dark"');
  });
});
