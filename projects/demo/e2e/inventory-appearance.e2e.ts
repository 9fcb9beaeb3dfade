import {expect, test} from '../test-support/inventory-fixtures';

test('nothing comes from other hosts, and Material only with this page', async ({
  baseURL,
  demo,
  inventory,
  page,
}) => {
  const origins = new Set<string>();
  const bodies: Promise<string>[] = [];
  page.on('request', request => origins.add(new URL(request.url()).origin));
  page.on('response', response => {
    // The event stream has no end.
    if (!response.url().endsWith('/api/events')) bodies.push(response.text());
  });
  const loadedText = async () => (await Promise.all(bodies)).join();

  await demo.open('/products');
  expect(await loadedText()).not.toMatch(/--mat-|mat-mdc-|cdk-/);

  await demo.link('Inventory').click();
  await inventory.choose('Categories', 'Decor');
  await demo.button('Open calendar').click();
  await expect(demo.button('Next month')).toBeVisible();
  expect(await loadedText()).toContain('--mat-');
  expect(await page.evaluate(() => document.fonts.size)).toBe(0);
  expect([...origins]).toEqual([baseURL]);
});

test.describe('on a phone', () => {
  test.use({viewport: {width: 320, height: 640}});

  test('the page is no wider than the screen', async ({demo, page}) => {
    await demo.open(
      `/inventory?search=teal+lamp&categories=lighting,decor&from=2025-03-01&to=2025-12-31`,
    );
    await expect(page.getByRole('button', {name: /^Delete/}).first()).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
});

for (const [theme, colorScheme] of [
  ['dark', 'light'],
  ['light', 'dark'],
] as const) {
  test(`Material takes the ${theme} theme on a ${colorScheme} system`, async ({demo, page}) => {
    await page.emulateMedia({colorScheme});
    await demo.open('/inventory');
    const card = page.locator('.card').first();
    const background = () => card.evaluate(element => getComputedStyle(element).backgroundColor);
    const ofSystem = await background();

    await demo.field('Theme').selectOption(theme);
    await expect(card).not.toHaveCSS('background-color', ofSystem);
    const surface = await background();
    await expect(page.getByRole('table').first()).toHaveCSS('background-color', surface);
    // A menu opens outside the page's element.
    await page.getByRole('combobox', {name: 'Categories'}).press('Enter');
    await expect(page.getByRole('listbox')).toHaveCSS('background-color', surface);
  });
}

test('an error under the days does not stretch the other fields', async ({
  demo,
  inventory,
  page,
}) => {
  await demo.open('/inventory');
  const height = async () => (await page.locator('mat-form-field').first().boundingBox())?.height;
  const before = await height();

  await inventory.firstDay.fill('4/1/2026');
  await page.keyboard.press('Tab');
  await expect(page.getByText('Enter two days')).toBeVisible();
  expect(await height()).toBe(before);
});
