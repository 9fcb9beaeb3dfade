import type {Demo} from '../test-support/demo';
import {expect, test} from '../test-support/inventory-fixtures';

const HEADER = 'Select all on this page';
const DELETE = 'Delete the selected products';
const writes = (demo: Demo) => demo.requests.filter(request => !request.startsWith('GET'));

test.beforeEach(({inventory}) => inventory.stretchUndoTime());

test('shift-click takes a range, and the header all of the page', async ({demo, inventory}) => {
  const skus = (await inventory.ask('')).items.map(({sku}) => sku);
  const box = (index: number) => demo.field(`Select ${skus[index]}`);
  await demo.open('/inventory');
  const place = await box(1).boundingBox();

  await box(1).click();
  expect(await box(1).boundingBox()).toEqual(place);
  await box(5).click({modifiers: ['Shift']});
  await inventory.expectSelected(skus.slice(1, 6));
  await expect(demo.field(HEADER)).toBeChecked({indeterminate: true});
  await box(4).click({modifiers: ['Shift']});
  await inventory.expectSelected(skus.slice(1, 4));

  await demo.field(HEADER).click();
  await inventory.expectSelected(skus);
  await expect(demo.field(HEADER)).toBeChecked();
  await demo.field(HEADER).click();
  await inventory.expectSelected([]);
});

test('the selection survives paging, and ends with other filters', async ({demo, inventory}) => {
  const [first] = (await inventory.ask('')).items;
  await demo.open('/inventory');
  await demo.field(`Select ${first.sku}`).click();

  await inventory.products.getByRole('button', {name: 'Next page'}).click();
  await inventory.expectView({page: '2'});
  await inventory.expectSelected([], 1);
  await demo.field(HEADER).click();
  await demo.page.goBack();
  await inventory.expectSelected([first.sku], 11);

  await demo.search.fill(first.sku);
  await inventory.expectView({search: first.sku});
  await inventory.expectSelected([]);
});

test('an undo brings the rows back selected, with what was pushed', async ({demo, inventory}) => {
  const [first, second, third] = (await inventory.ask('')).items;
  await demo.open('/inventory');
  for (const {sku} of [first, second]) await demo.field(`Select ${sku}`).click();
  await demo.button(DELETE).click();
  await expect(inventory.skus).toHaveCount(8);
  await inventory.expectSelected([]);

  await demo.setStockElsewhere(first.id, 861);
  await demo.setStockElsewhere(third.id, 862);
  await expect(demo.field(`Stock of ${third.sku}`)).toHaveValue('862');
  await expect(inventory.skus).toHaveCount(8);

  await demo.button('Undo').click();
  await inventory.expectSelected([first.sku, second.sku]);
  await expect(demo.field(`Stock of ${first.sku}`)).toHaveValue('861');
  expect(writes(demo)).toEqual([]);
});

test('the products of two pages are deleted with one request', async ({demo, inventory, page}) => {
  const {items, total} = await inventory.ask('size=25');
  await demo.open('/inventory?page=2');
  await demo.field(`Select ${items[10].sku}`).click();
  await inventory.products.getByRole('button', {name: 'Previous page'}).click();
  await inventory.expectView({});
  await demo.field(HEADER).click();
  await demo.button(DELETE).click();
  await expect(demo.button('Undo')).toHaveAccessibleDescription('Deleted 11 products');
  await expect(page.getByText('are being deleted')).toBeVisible();

  await page.request.delete(`/api/products/${items[0].id}`);
  await inventory.endUndoTime();
  await expect(inventory.skus).toHaveText(items.slice(11, 21).map(({sku}) => sku));
  await inventory.expectSelected([]);
  expect((await inventory.ask('')).total).toBe(total - 11);
  expect(writes(demo)).toEqual(['POST /api/deletions']);
});

test('it takes over the offer to undo a single deletion', async ({demo, inventory}) => {
  const [first, second, third] = (await inventory.ask('')).items;
  await demo.open('/inventory');
  for (const {sku} of [first, second, third]) await demo.field(`Select ${sku}`).click();
  await demo.button(`Delete ${first.sku}`).click();
  await inventory.expectSelected([second.sku, third.sku]);

  await demo.button(DELETE).click();
  await expect.poll(() => writes(demo)).toEqual([`DELETE /api/products/${first.id}`]);
  await demo.button('Undo').click();
  await inventory.expectSelected([second.sku, third.sku]);
});

test('a product that is deleted elsewhere leaves the selection', async ({
  demo,
  inventory,
  page,
}) => {
  const [first, second] = (await inventory.ask('')).items;
  await demo.open('/inventory');
  for (const {sku} of [first, second]) await demo.field(`Select ${sku}`).click();

  await page.request.delete(`/api/products/${first.id}`);
  await inventory.expectSelected([second.sku]);
});

test('by keyboard, a deletion that fails keeps the selection', async ({demo, inventory, page}) => {
  const {keyboard} = page;
  const skus = (await inventory.ask('')).items.slice(0, 3).map(({sku}) => sku);
  await demo.open('/inventory');
  await demo.field('Network').selectOption('failing');
  await demo.tabTo(demo.field(`Select ${skus[0]}`));
  await keyboard.press('Space');
  await demo.tabTo(demo.field(`Select ${skus[2]}`));
  await keyboard.press('Shift+Space');
  await inventory.expectSelected(skus);

  await demo.button(DELETE).press('Enter');
  await expect(demo.button('Undo')).toBeFocused();
  await keyboard.press('Escape');
  await expect(page.getByText('3 products could not be deleted. The server')).toBeInViewport();
  await inventory.expectSelected(skus);

  await demo.button('Clear the selection').press('Enter');
  await inventory.expectSelected([]);
  await expect(inventory.products.locator(':focus')).toHaveCount(1);
});
