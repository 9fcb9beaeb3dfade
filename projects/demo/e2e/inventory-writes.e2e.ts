import type {Demo} from '../test-support/demo';
import {expect, test} from '../test-support/inventory-fixtures';

const PRODUCT = /\/api\/products\/\d+$/;
const writes = (demo: Demo) => demo.requests.filter(request => !request.startsWith('GET'));

test.beforeEach(({inventory}) => inventory.stretchUndoTime());

test.describe('a stock edit', () => {
  test('shows in both tables before the server answers, and is saved', async ({
    demo,
    inventory,
  }) => {
    const [{id, sku}] = (await inventory.ask('maxStock=5&sort=rating&direction=desc')).items;
    const lowRow = inventory.runningLow.getByRole('row', {name: sku});
    await demo.open(`/inventory?search=${sku}`);
    const release = await demo.hold(PRODUCT);

    const stock = demo.field(`Stock of ${sku}`);
    await stock.fill('777');
    await stock.press('Enter');
    await expect(lowRow).toContainText('777');

    release();
    await expect(lowRow).toHaveCount(0);
    await expect(stock).toHaveValue('777');
    await expect(stock).toBeFocused();
    expect(writes(demo)).toEqual([`PATCH /api/products/${id}`]);
  });

  test('is taken back on a failing network', async ({demo, inventory, page}) => {
    const [{sku, stock: before}] = (await inventory.ask('maxStock=5&sort=rating&direction=desc'))
      .items;
    const lowStock = inventory.runningLow.getByRole('row', {name: sku}).getByRole('cell').last();
    await demo.open(`/inventory?search=${sku}`);
    await demo.field('Network').selectOption('failing');
    const release = await demo.hold(PRODUCT);

    const stock = demo.field(`Stock of ${sku}`);
    await stock.fill('555');
    await stock.press('Enter');
    await expect(lowStock).toHaveText('555');

    release();
    await expect(page.getByText('The stock was not saved. The server failed')).toBeInViewport();
    await expect(stock).toHaveValue(String(before));
    await expect(lowStock).toHaveText(String(before));

    await demo.button('Dismiss').click();
    await expect(page.getByText('The stock was not saved')).toBeHidden();
  });

  test('is not sent if it is out of range, and Escape takes it back', async ({demo, inventory}) => {
    const [{sku, stock: before}] = (await inventory.ask('')).items;
    await demo.open('/inventory');
    const stock = demo.field(`Stock of ${sku}`);
    for (const text of ['1000', '-1', '1.5', '']) {
      await stock.fill(text);
      await stock.press('Enter');
    }
    await stock.press('Escape');
    await expect(stock).toHaveValue(String(before));
    await stock.blur();
    expect(writes(demo)).toEqual([]);
  });
});

test.describe('a deletion', () => {
  test('hides the row at once, and is never sent if it is undone', async ({demo, inventory}) => {
    const [{sku}] = (await inventory.ask('')).items;
    await demo.open('/inventory');
    await demo.button(`Delete ${sku}`).click();
    await expect(inventory.skus).toHaveCount(9);

    await demo.button('Undo').click();
    await expect(inventory.skus.first()).toHaveText(sku);
    await expect(demo.button('Undo')).toBeHidden();
    await inventory.expectView({});
    expect(writes(demo)).toEqual([]);
  });

  test('is sent when the time is up, even from another page', async ({demo, inventory, page}) => {
    const [{id, sku}] = (await inventory.ask('sort=added')).items;
    await demo.open(`/products?search=${sku}`);
    await demo.link('Inventory').click();
    await demo.button('Added').click();
    await demo.button(`Delete ${sku}`).click();
    await expect(demo.button('Undo')).toBeFocused();

    await page.goBack();
    await page.goBack();
    await expect(page).toHaveURL(/\/products/);
    await expect(page.getByRole('heading', {name: 'No products match'})).toBeVisible();
    expect(writes(demo)).toEqual([]);

    await inventory.endUndoTime();
    await expect.poll(() => writes(demo)).toEqual([`DELETE /api/products/${id}`]);
    await demo.expectFilters({search: sku});
  });

  test('is sent when the next one takes over the offer to undo', async ({demo, inventory}) => {
    const [first, second] = (await inventory.ask('')).items;
    await demo.open('/inventory');
    await demo.button(`Delete ${first.sku}`).click();
    await demo.button(`Delete ${second.sku}`).click();
    await expect.poll(() => writes(demo)).toEqual([`DELETE /api/products/${first.id}`]);

    await demo.button('Undo').click();
    await expect(inventory.skus.first()).toHaveText(second.sku);
    await expect(inventory.skus).toHaveCount(10);
  });

  test('that fails brings the row back', async ({demo, inventory, page}) => {
    const [{sku}] = (await inventory.ask('')).items;
    await demo.open('/inventory');
    await demo.field('Network').selectOption('failing');
    await demo.button(`Delete ${sku}`).click();
    await expect(demo.button('Undo')).toBeFocused();
    await page.keyboard.press('Escape');

    await expect(page.getByText('was not deleted. The server failed')).toBeInViewport();
    await expect(inventory.skus.first()).toHaveText(sku);
  });
});

test('the page works by keyboard alone', async ({demo, inventory, page}) => {
  const {keyboard} = page;
  await demo.open('/inventory');

  await demo.tabTo(page.getByRole('combobox', {name: 'Categories'}));
  await keyboard.press('Enter');
  await expect(page.getByRole('listbox')).toBeVisible();
  await keyboard.press('Enter');
  await keyboard.press('Escape');
  await inventory.expectView({categories: 'lighting'});
  await demo.tabTo(demo.button('Remove lighting'));
  await keyboard.press('Enter');
  await inventory.expectView({});
  await demo.tabTo(demo.button('SKU'));
  await keyboard.press('Enter');
  await inventory.expectView({sort: 'sku'});

  const [{id, sku}, next] = (await inventory.ask('sort=sku')).items;
  await demo.tabTo(demo.field(`Stock of ${sku}`));
  await keyboard.type('42');
  await keyboard.press('Tab');
  await expect.poll(() => writes(demo)).toEqual([`PATCH /api/products/${id}`]);

  await keyboard.press('Enter');
  await expect(inventory.skus.first()).toHaveText(next.sku);
  await expect(demo.button('Undo')).toBeFocused();
  await keyboard.press('Enter');
  await expect(demo.field(`Stock of ${sku}`)).toHaveValue('42');
  await expect(inventory.products.locator(':focus')).toHaveCount(1);
});
