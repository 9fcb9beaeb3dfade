import {expect, test} from '../test-support/price-list-fixtures';

test('it holds all products, and renders a screenful', async ({demo, list, page}) => {
  await demo.open('/categories');
  await demo.link('Price list').click();
  await expect(page).toHaveTitle(/^Price list/);
  await expect(demo.link('Price list')).toHaveAttribute('aria-current', 'page');
  await expect(demo.skus.first()).toBeVisible();

  const all = await list.open();
  await expect(list.status).toContainText(`of ${all.length.toLocaleString('en')} products`);
  await expect(page.getByRole('grid')).toHaveAttribute('aria-rowcount', String(all.length + 1));
  await list.scroller.evaluate(element => element.scrollTo(0, element.scrollHeight));
  await expect(list.price(all[all.length - 1])).toBeVisible();
  expect(await demo.skus.count()).toBeLessThan(30);
});

test('searching and sorting need no request, and are in the URL', async ({demo, list, page}) => {
  const all = await list.open();
  const lamps = all.filter(({name}) => /Weir.*lamp/.test(name));
  await list.scroller.evaluate(element => element.scrollTo(0, 2000));
  await demo.search.pressSequentially('lamp weir');
  await list.expectFirst(lamps);
  await expect(list.status).toContainText(`${lamps.length} of`);

  await demo.button('Price, $').click();
  await list.expectFirst(lamps.toSorted((a, b) => a.price - b.price));
  await demo.button('Price, $').click();
  const dearest = lamps.toSorted((a, b) => b.price - a.price);
  await list.expectFirst(dearest);
  await expect(page.getByRole('columnheader', {name: 'Price'})).toHaveAttribute(
    'aria-sort',
    'descending',
  );
  expect(demo.requests).toEqual(['GET /api/prices']);

  await expect
    .poll(() => demo.queryParams())
    .toEqual({search: 'lamp weir', sort: 'price', direction: 'desc'});
  await demo.reload();
  await list.expectFirst(dearest);
  await demo.search.fill('boat');
  await expect(list.status).toHaveText('No products match.');
});

test('a failed load can be tried again', async ({demo, page}) => {
  await demo.open('/categories');
  await demo.field('Network').selectOption('failing');
  await demo.link('Price list').click();
  await expect(page.getByRole('heading', {name: 'Could not load the prices'})).toBeVisible();

  await demo.field('Network').selectOption('normal');
  await demo.button('Try again').click();
  await expect(demo.skus.first()).toBeVisible();
});

test('it works by keyboard alone', async ({demo, list, page}) => {
  const {keyboard} = page;
  const all = await list.open();
  const last = all[all.length - 1];
  const focused = list.scroller.locator('input:focus');

  await demo.tabTo(list.price(all[0]));
  await keyboard.type('411');
  await keyboard.press('ArrowDown');
  await keyboard.type('412');
  await keyboard.press('Tab');
  await keyboard.type('413');
  await keyboard.press('Control+End');
  await keyboard.type('414\n');
  await expect(list.stock(last)).toBeFocused();
  await expect(list.stock(last)).toBeInViewport();
  await list.expectSaved(all[0], {price: 411});
  await list.expectSaved(all[1], {price: 412, stock: 413});
  await list.expectSaved(last, {stock: 414});

  await keyboard.press('Control+Home');
  for (let row = 0; row < 40; row++) await keyboard.press('ArrowDown');
  await expect(list.stock(all[40])).toBeFocused();
  await expect(list.stock(all[40])).toBeInViewport();
  await keyboard.press('PageDown');
  await expect(focused).not.toHaveAccessibleName(`Stock of ${all[40].sku}`);
  await expect(focused).toBeInViewport();
  await keyboard.press('PageUp');
  await keyboard.press('ArrowUp');
  await expect(list.stock(all[39])).toBeFocused();

  // The rows are one stop for Tab, wherever they are scrolled to.
  await keyboard.press('Shift+Tab');
  await keyboard.press('Shift+Tab');
  await expect(demo.button('Stock')).toBeFocused();
  await keyboard.press('Tab');
  await expect(focused).toBeInViewport();
});

test('a cell that is scrolled away is saved, and no other takes its text', async ({list, page}) => {
  const all = await list.open();
  const rowHeight = await list.scroller
    .getByRole('row')
    .first()
    .evaluate(row => row.getBoundingClientRect().height);
  await list.price(all[0]).fill('421');
  await list.scroller.evaluate((element, top) => element.scrollTo(0, top), 500 * rowHeight);

  await list.expectSaved(all[0], {price: 421});
  for (const product of all.slice(500, 505)) {
    await expect(list.price(product)).toHaveValue(String(product.price));
  }
  await page.keyboard.press('Tab');
  await expect(list.price(all[500])).toBeFocused();
});

test('a value out of range does not hold the scrolling back', async ({demo, list}) => {
  const all = await list.open();
  await list.price(all[0]).fill('999');
  await list.scroller.evaluate(element => element.scrollTo(0, element.scrollHeight));

  await expect(list.scroller).toBeFocused();
  await expect(list.price(all[all.length - 1])).toBeInViewport();
  expect(demo.requests).toEqual(['GET /api/prices']);
});

test('Back changes the order under a cell, which is saved first', async ({demo, list, page}) => {
  const all = await list.open();
  const [cheapest] = all.toSorted((a, b) => a.price - b.price);
  await demo.button('Price, $').click();
  await expect(page).toHaveURL(/sort=price/);
  await list.stock(cheapest).fill('422');

  await page.goBack();
  await list.expectFirst(all);
  await list.expectSaved(cheapest, {stock: 422});
});

test.describe('development build', () => {
  test.use({build: 'development'});

  test('an edit renders one row, and so does its undo', async ({list, page}) => {
    const [, , product] = await list.open();
    await list.price(product).focus();
    await expect(list.price(product)).toHaveAttribute('tabindex', '0');
    const rendered = await list.recordRenders();

    await list.enter(product, 'price', 431);
    await list.expectSaved(product, {price: 431});
    await page.keyboard.press('Control+z');
    await list.expectSaved(product, {price: product.price});
    expect(await rendered()).toEqual([product.sku]);
  });

  test('pushes render their own rows, and another order renders all', async ({demo, list}) => {
    const pushed = (await list.open()).slice(1, 4);
    const rendered = await list.recordRenders();

    for (const product of pushed) await list.push(product, {stock: 432});
    await expect(list.stock(pushed[2])).toHaveValue('432');
    expect(await rendered()).toEqual(pushed.map(({sku}) => sku));

    await demo.button('Name').click();
    await expect(list.stock(pushed[2])).toHaveCount(0);
    await expect.poll(async () => (await rendered()).length).toBeGreaterThan(5);
    expect(await rendered()).toEqual(await demo.skus.allTextContents());
  });
});

test.describe('on a phone', () => {
  test.use({viewport: {width: 320, height: 640}});

  test('nothing is wider than the screen', async ({list, page}) => {
    const [first] = await list.open();
    await list.stock(first).focus();
    await expect(list.stock(first)).toBeInViewport({ratio: 1});
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    expect(await list.scroller.evaluate(rows => rows.scrollWidth - rows.clientWidth)).toBe(0);
  });

  test('a refusal does not cover the next cell', async ({demo, list, page}) => {
    const all = await list.open();
    await demo.field('Network').selectOption('failing');
    await list.enter(all[1], 'stock', 433);
    await expect(demo.button('Discard')).toBeInViewport();
    await page.keyboard.press('ArrowDown');

    const isOnTop = (cell: Element) => {
      const {x, y, width, height} = cell.getBoundingClientRect();
      return document.elementFromPoint(x + width / 2, y + height / 2) === cell;
    };
    await expect.poll(() => list.stock(all[2]).evaluate(isOnTop)).toBe(true);
  });
});
