import type {Page} from '@playwright/test';
import {Demo} from '../test-support/demo';
import {SPARE_PORT} from '../test-support/fixtures';
import {expect, test} from '../test-support/inventory-fixtures';
import {serve} from '../test-support/servers';

const stockOnPage = (page: Page) => page.locator('article .price span');

test('the catalogue, the product and the inventory follow with no request', async ({
  demo,
  inventory,
  page,
}) => {
  // No answer grows stale, however slow the machine.
  await page.addInitScript(() => {
    const [date, time] = [Date.now(), performance.now()];
    Date.now = () => date;
    performance.now = () => time;
  });
  const [{id, sku, name}] = (await inventory.ask('')).items;
  const soldOut = page.locator('app-product-card', {hasText: sku}).getByText('Sold out');
  await demo.setStockElsewhere(id, 1);
  await demo.open(`/products?search=${sku}`);
  await demo.link(name).click();
  await expect(stockOnPage(page)).toHaveText('1 in stock');
  await demo.link('Inventory').click();
  await inventory.expectView({});
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  demo.requests.length = 0;

  await demo.setStockElsewhere(id, 71);
  await expect(demo.field(`Stock of ${sku}`)).toHaveValue('71');

  await page.goBack();
  await expect(stockOnPage(page)).toHaveText('71 in stock');
  await demo.setStockElsewhere(id, 0);
  await expect(stockOnPage(page)).toHaveText('Sold out');

  await page.goBack();
  await expect(soldOut).toBeVisible();
  await demo.setStockElsewhere(id, 3);
  await expect(soldOut).toHaveCount(0);
  expect(demo.requests).toEqual([]);
});

test('pushes during the time to undo neither bring the row back nor get lost', async ({
  demo,
  inventory,
}) => {
  const [first, second] = (await inventory.ask('')).items;
  await inventory.stretchUndoTime();
  await demo.open('/inventory');
  await demo.button(`Delete ${first.sku}`).click();

  await demo.setStockElsewhere(first.id, 801);
  await demo.setStockElsewhere(second.id, 802);
  await expect(demo.field(`Stock of ${second.sku}`)).toHaveValue('802');
  await expect(inventory.skus).toHaveCount(9);

  // No reload may put things right.
  await demo.hold(/api\/inventory/);
  await demo.button('Undo').click();
  await expect(demo.field(`Stock of ${first.sku}`)).toHaveValue('801');
  await expect(demo.field(`Stock of ${second.sku}`)).toHaveValue('802');
  await inventory.expectView({});
});

test('a slow search ends with the pushes that overtook its answer', async ({demo, inventory}) => {
  const [{id, sku}] = (await inventory.ask('maxStock=5&sort=rating&direction=desc')).items;
  await demo.open('/inventory');
  const {answered, release} = await demo.holdAnswer(/api\/inventory.*search=[A-Z]/);
  await demo.search.fill(sku);
  await answered;

  for (const stock of [811, 812, 813]) await demo.setStockElsewhere(id, stock);
  // The other table tells when the pushes have arrived.
  await expect(inventory.runningLow.getByRole('row', {name: sku})).toContainText('813');
  release();

  await inventory.expectView({search: sku});
  await expect(demo.field(`Stock of ${sku}`)).toHaveValue('813');
  expect(demo.requests).toHaveLength(1);
});

test('a push leaves a stock that is being typed alone', async ({demo, inventory, page}) => {
  const [first, second] = (await inventory.ask('')).items;
  const stock = demo.field(`Stock of ${first.sku}`);
  await demo.open('/inventory');
  await stock.fill('4');

  await demo.setStockElsewhere(first.id, 821);
  await demo.setStockElsewhere(second.id, 822);
  await expect(demo.field(`Stock of ${second.sku}`)).toHaveValue('822');
  await page.keyboard.type('2\n');
  await expect.poll(async () => (await inventory.ask('')).items[0].stock).toBe(42);

  await demo.setStockElsewhere(first.id, 823);
  await expect(stock).toHaveValue('823');
});

test('a product that is deleted elsewhere leaves its page and the list', async ({demo, page}) => {
  await demo.open('/products');
  await page.locator('app-product-card a').nth(2).click();
  await expect(stockOnPage(page)).toBeVisible();

  await page.request.delete('/api/products/3');
  await expect(page.getByRole('heading', {name: 'Product not found'})).toBeVisible();
  await page.goBack();
  await demo.expectFilters({});
});

test('a change between the server’s rendering and the connection shows', async ({demo, page}) => {
  const release = await demo.hold(/api\/events/);
  await page.goto('/products/20/overview');
  await demo.setStockElsewhere(20, 831);
  release();

  await expect(stockOnPage(page)).toHaveText('831 in stock');
});

test('a reconnection reloads, even from a server that has started anew', async ({demo, page}) => {
  let server = await serve('production', SPARE_PORT);
  try {
    await demo.open(`${server.origin}/products/21/overview`);
    const generated = await stockOnPage(page).innerText();
    await page.request.patch(`${server.origin}/api/products/21`, {data: {stock: 841}});
    await expect(stockOnPage(page)).toHaveText('841 in stock');

    await server.stop();
    await expect(demo.liveEdits).toBeDisabled();
    server = await serve('production', SPARE_PORT);
    await expect(stockOnPage(page)).toHaveText(generated, {timeout: 60_000});
    expect(demo.requests).toEqual(['GET /api/products/21']);
  } finally {
    await server.stop();
  }
});

test('eight tabs all follow and still load, also when the one that listens closes', async ({
  demo,
  context,
}) => {
  const tabs = [demo];
  while (tabs.length < 8) tabs.push(new Demo(await context.newPage()));
  for (const tab of tabs) await tab.open('/products/22/overview');
  await demo.setStockElsewhere(22, 851);
  for (const {page} of tabs) await expect(stockOnPage(page)).toHaveText('851 in stock');

  await tabs.pop()?.page.close();
  await demo.setStockElsewhere(22, 852);
  for (const {page} of tabs) await expect(stockOnPage(page)).toHaveText('852 in stock');
  await demo.button('Next product').click();
  await expect(demo.page.getByText(/-0023$/)).toBeVisible();
});

test('the switch makes the server edit what is shown, and every tab knows', async ({
  demo,
  context,
  page,
}) => {
  const other = new Demo(await context.newPage());
  await other.open('/categories');
  await demo.open('/products');
  const prices = () => page.locator('app-product-card strong').allTextContents();
  const before = await prices();

  await demo.liveEdits.check();
  await expect(other.liveEdits).toBeChecked();
  await expect.poll(prices).not.toEqual(before);
  await other.liveEdits.uncheck();
  await expect(demo.liveEdits).not.toBeChecked();
  expect(demo.requests).toEqual(['PUT /api/colleague']);

  await demo.field('Network').selectOption('failing');
  await Promise.all([page.waitForResponse(/api\/colleague/), demo.liveEdits.click()]);
  await expect(demo.liveEdits).not.toBeChecked();
});

test('the progress bar shows during a load, and moves nothing', async ({demo, page}) => {
  const layout = () => page.getByRole('banner').boundingBox();
  await demo.open('/products');
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  const before = await layout();

  const release = await demo.hold(/api\/products\?/);
  await demo.field('Category').selectOption('decor');
  await expect(page.getByRole('progressbar', {name: 'Loading'})).toBeInViewport();
  expect(await layout()).toEqual(before);

  release();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
});
