import {Demo} from '../test-support/demo';
import {expect, test} from '../test-support/fixtures';

test('the theme follows across two tabs and survives a reload', async ({demo, context}) => {
  const other = new Demo(await context.newPage());
  await demo.open('/products');
  await other.open('/categories');

  await demo.field('Theme').selectOption('dark');
  await expect(other.field('Theme')).toHaveValue('dark');
  await expect(other.page.locator('html')).toHaveCSS('color-scheme', 'dark');

  await other.field('Theme').selectOption('light');
  await expect(demo.page.locator('html')).toHaveCSS('color-scheme', 'light');

  await demo.reload();
  await expect(demo.field('Theme')).toHaveValue('light');
});

test('a product can be found and edited by keyboard alone', async ({demo, page}) => {
  const {keyboard} = page;
  await demo.open('/products');

  await demo.tabTo(demo.button('Skip to content'));
  await keyboard.press('Enter');
  await keyboard.press('Tab');
  await keyboard.type('9100');
  await demo.tabTo(demo.field('Price from'));
  await keyboard.press('ArrowRight');
  await demo.expectFilters({search: '9100', minPrice: '1'});

  const edit = page.getByRole('button', {name: /^Edit/});
  await demo.tabTo(edit);
  await keyboard.press('Enter');
  await expect(demo.field('Name')).toBeVisible();
  await demo.tabTo(demo.field('Name'));
  await keyboard.type('Typed cabinet');
  await keyboard.press('Enter');

  await expect(demo.link('Typed cabinet')).toBeVisible();
  await expect(edit).toBeFocused();
});

test.describe('on a phone', () => {
  test.use({viewport: {width: 320, height: 640}});

  test('the filters unfold, and no page is wider than the screen', async ({demo, page}) => {
    const width = () => page.evaluate(() => document.documentElement.scrollWidth);
    await demo.open('/products');
    await demo.button('Filters').click();
    await demo.field('Category').selectOption('storage');
    await demo.expectFilters({category: 'storage'});
    expect(await width()).toBe(320);

    for (const url of ['/categories', '/products/8/(reviews//aside:similar)(drawer:edit/8)']) {
      await demo.open(url);
      expect(await width()).toBe(320);
    }
  });
});
