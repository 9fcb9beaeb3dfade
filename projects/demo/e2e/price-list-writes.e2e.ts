import type {Demo} from '../test-support/demo';
import {expect, test} from '../test-support/price-list-fixtures';

const writes = (demo: Demo) => demo.requests.filter(request => !request.startsWith('GET'));

for (const modifier of ['Control', 'Meta']) {
  test(`${modifier}+Z undoes on the server too, and redoes with Shift`, async ({list, page}) => {
    const [first, second] = await list.open();
    await list.enter(first, 'price', first.price === 1 ? 2 : 1);
    await list.enter(second, 'stock', second.stock + 1);

    await page.keyboard.press(`${modifier}+z`);
    await page.keyboard.press(`${modifier}+z`);
    await expect(
      page.getByText(`The price of ${first.name} is ${first.price} again.`),
    ).toBeVisible();
    await expect(list.stock(second)).toHaveValue(String(second.stock));
    await list.expectSaved(first, {price: first.price});
    await list.expectSaved(second, {stock: second.stock});

    await page.keyboard.press(`${modifier}+Shift+Z`);
    await page.keyboard.press(`${modifier}+Shift+Z`);
    await expect(list.stock(second)).toHaveValue(String(second.stock + 1));
    await list.expectSaved(second, {stock: second.stock + 1});
  });
}

test('an edit that is undone before it has been rendered leaves its cell', async ({list, page}) => {
  const [first] = await list.open();
  await list.stock(first).fill(String(first.stock + 1));
  await list.stock(first).evaluate(cell => {
    cell.dispatchEvent(new Event('change'));
    cell.dispatchEvent(new KeyboardEvent('keydown', {key: 'z', ctrlKey: true, bubbles: true}));
  });

  await expect(page.getByText(`The stock of ${first.name} is ${first.stock} again.`)).toBeVisible();
  await expect(list.stock(first)).toHaveValue(String(first.stock));
});

test('Ctrl+Z takes back typing first, and leaves the search its own', async ({
  demo,
  list,
  page,
}) => {
  const [first] = await list.open();
  await list.enter(first, 'stock', 441);
  await list.stock(first).fill('44');
  await page.keyboard.press('Control+z');
  await expect(list.stock(first)).toHaveValue('441');

  await demo.search.pressSequentially('x');
  await page.keyboard.press('Control+z');
  await expect(demo.search).toHaveValue('');
  await expect(list.stock(first)).toHaveValue('441');
  await expect.poll(() => writes(demo)).toHaveLength(1);
});

test('a value out of range is not sent, and keeps the focus', async ({demo, list, page}) => {
  const [first] = await list.open();
  for (const text of ['0', '501', '1.5', '']) {
    await list.price(first).fill(text);
    for (const key of ['Enter', 'Tab', 'ArrowDown']) await page.keyboard.press(key);
    await expect(list.price(first)).toBeFocused();
  }
  await page.keyboard.press('Escape');
  await expect(list.price(first)).toHaveValue(String(first.price));
  expect(writes(demo)).toEqual([]);
});

test.describe('a push', () => {
  test('leaves the typing and the focus alone, also if it changes the order', async ({
    demo,
    list,
    page,
  }) => {
    const all = await list.open('?sort=stock');
    const [first, second, product, fourth, fifth] = all.filter(({stock}) => !stock);
    await list.price(product).fill('4');

    await list.push(product, {price: 451, stock: 452});
    await list.push(first, {stock: 453});
    await expect(list.stock(first)).toHaveValue('453');
    await expect(list.stock(product)).toHaveValue('452');
    await expect(list.price(product)).toBeFocused();
    expect(writes(demo)).toEqual([]);
    await page.keyboard.type('54\n');
    await list.expectSaved(product, {price: 454, stock: 452});

    await demo.search.focus();
    await expect(demo.skus.first()).toHaveText(second.sku);
    await expect(demo.skus.nth(1)).toHaveText(fourth.sku);
    await list.push(second, {stock: 455});
    await expect(demo.skus.nth(1)).toHaveText(fifth.sku);
  });

  test('is not undone, and stays when the user’s change is', async ({demo, list, page}) => {
    const [first, second] = await list.open();
    await list.push(second, {stock: 461});
    await expect(list.stock(second)).toHaveValue('461');
    await expect(demo.button('Undo')).toBeDisabled();

    await list.enter(first, 'price', 462);
    await list.expectSaved(first, {price: 462});
    await list.push(first, {stock: 463});
    await expect(list.stock(first)).toHaveValue('463');
    await page.keyboard.press('Control+z');

    await expect(list.price(first)).toHaveValue(String(first.price));
    await expect(list.stock(first)).toHaveValue('463');
    await list.expectSaved(first, {price: first.price, stock: 463});
    await expect(demo.button('Undo')).toBeDisabled();
  });

  test('to the same cell is newer than the undo', async ({demo, list, page}) => {
    const [first] = await list.open();
    await list.enter(first, 'price', 471);
    await list.expectSaved(first, {price: 471});
    await list.push(first, {price: 472});
    await expect(list.price(first)).toHaveValue('472');

    await demo.button('Undo').click();
    await expect(page.getByText('Someone else has changed that since')).toBeVisible();
    await expect(list.price(first)).toHaveValue('472');
    expect(writes(demo)).toHaveLength(1);
  });

  test('that deletes the product gives the focus to no other', async ({demo, list, page}) => {
    const [first, second] = await list.open();
    await list.price(first).fill('48');
    await page.request.delete(`/api/products/${first.id}`);
    await expect(list.price(first)).toHaveCount(0);

    await expect(page.locator('input:focus')).toHaveCount(0);
    await expect(list.price(second)).toHaveValue(String(second.price));
    await demo.search.focus();
    await expect(page.getByRole('row').nth(1)).toContainText(second.sku);
    expect(writes(demo)).toEqual([]);
  });

  test('that is missed without a connection shows after it', async ({demo, list, page}) => {
    const release = await demo.hold(/api\/events/);
    await page.goto('/prices');
    await expect(demo.skus.first()).toBeVisible();
    const [first] = await list.ask();
    await list.push(first, {stock: 481});
    release();

    await expect(list.stock(first)).toHaveValue('481');
    await expect(demo.button('Undo')).toBeDisabled();
  });

  test('comes from the server’s live edits', async ({demo, list}) => {
    await list.open();
    const values = () =>
      list.scroller
        .locator('input')
        .evaluateAll(cells => cells.map(cell => (cell as HTMLInputElement).value));
    const before = await values();
    await demo.liveEdits.check();
    try {
      await expect.poll(values).not.toEqual(before);
    } finally {
      await demo.page.request.put('/api/colleague', {data: {autoEdit: false}});
    }
  });
});

test.describe('a refused value', () => {
  test('stays through a push and a visit elsewhere, until it is saved', async ({
    demo,
    list,
    page,
  }) => {
    const [first] = await list.open();
    await demo.field('Network').selectOption('failing');
    await list.enter(first, 'stock', 491);
    await expect(list.refusals).toContainText('The stock 491 was not saved. The server failed');
    await expect(demo.button('Try again')).toBeInViewport();
    await expect(list.stock(first)).toHaveAttribute('aria-invalid', 'true');

    await list.push(first, {price: 492});
    await expect(list.price(first)).toHaveValue('492');
    await demo.field('Network').selectOption('normal');
    await demo.link('Categories').click();
    await expect(page).toHaveURL('/categories');
    await page.goBack();
    await expect(list.stock(first)).toHaveValue('491');

    await demo.button('Try again').click();
    await list.expectSaved(first, {price: 492, stock: 491});
    await expect(list.refusals).toHaveText('');
    await expect(list.stock(first)).not.toHaveAttribute('aria-invalid');
  });

  test('can be discarded, with no request', async ({demo, list}) => {
    const [first] = await list.open();
    await demo.field('Network').selectOption('failing');
    await list.enter(first, 'stock', 493);
    await demo.button('Discard').click();

    await expect(list.stock(first)).toHaveValue(String(first.stock));
    await expect(list.refusals).toHaveText('');
    expect(writes(demo)).toHaveLength(1);
  });
});
