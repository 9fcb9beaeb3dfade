import {expect, test} from '../test-support/inventory-fixtures';

const MARCH = {from: '2025-03-01', to: '2025-03-31'};

for (const build of ['production', 'hash'] as const) {
  test.describe(`${build} build`, () => {
    test.use({build});
    const start = build === 'hash' ? '/#' : '';

    test('every control is in the URL, and Back undoes each', async ({demo, inventory, page}) => {
      const {products} = inventory;
      await demo.open(`${start}/inventory`);
      await inventory.expectView({});

      await products.getByRole('button', {name: 'Next page'}).click();
      await inventory.expectView({page: '2'});
      await demo.button('Price').click();
      await inventory.expectView({sort: 'price'});
      await demo.button('Price').click();
      const sorted = {sort: 'price', direction: 'desc'};
      await inventory.expectView(sorted);
      await inventory.choose('Items per page', '25');
      await inventory.expectView({...sorted, size: '25'});
      await demo.search.fill('teal');
      await inventory.expectView({...sorted, size: '25', search: 'teal'});

      await page.goBack();
      await expect(demo.search).toHaveValue('');
      await page.goBack();
      await inventory.expectView(sorted);
      await expect(page.getByRole('combobox', {name: 'Items per page'})).toHaveText('10');
      await page.goBack();
      const price = page.getByRole('columnheader', {name: 'Price'});
      await expect(price).toHaveAttribute('aria-sort', 'ascending');
      await page.goBack();
      await inventory.expectView({page: '2'});
      await expect(products).toContainText('11 – 20 of');
    });

    test('the view comes back on the next visit, and one Back leaves it', async ({
      demo,
      inventory,
      page,
    }) => {
      await demo.open(`${start}/inventory`);
      await inventory.choose('Categories', 'Tables', 'Decor');
      await demo.button('Stock').click();
      const view = {categories: 'tables,decor', sort: 'stock'};
      await inventory.expectView(view);

      // A new document, so that only the storage can remember.
      await page.goto('about:blank');
      await demo.open(`${start}/categories`);
      demo.requests.length = 0;
      await demo.link('Inventory').click();
      await inventory.expectView(view);
      await expect(inventory.chips).toHaveText([/Tables/, /Decor/]);
      expect(demo.requests.filter(request => !request.includes('maxStock'))).toHaveLength(1);

      await page.goBack();
      await expect(page).toHaveURL(/\/categories$/);
    });
  });
}

test('a link wins over the remembered view, and Back restores nothing', async ({
  demo,
  inventory,
  page,
}) => {
  await demo.open('/inventory');
  await demo.search.fill('moss');
  await inventory.expectView({search: 'moss'});
  await demo.link('Categories').click();
  await expect(page).toHaveURL('/categories');

  await page.goBack();
  await inventory.expectView({search: 'moss'});
  await page.goBack();
  await inventory.expectView({});

  await demo.open('/inventory?sort=price');
  await inventory.expectView({sort: 'price'});
  await demo.open('/inventory');
  await inventory.expectView({search: 'moss'});
});

test.describe('the range of days', () => {
  test('is never half in the URL while it is typed over', async ({demo, inventory, page}) => {
    await demo.open('/inventory?from=2025-03-01&to=2025-03-31');
    await inventory.expectView(MARCH);
    const urls = await inventory.recordUrls();

    await inventory.firstDay.selectText();
    // Slower than the URL's own throttle, which could hide a keystroke's write.
    await page.keyboard.type('4/1/2026', {delay: 150});
    await page.keyboard.press('Tab');
    await expect(page.getByText('Enter two days')).toBeVisible();
    await page.keyboard.type('5/1/2026', {delay: 150});

    await inventory.expectView({from: '2026-04-01', to: '2026-05-01'});
    expect(await urls()).toEqual(['?from=2026-04-01&to=2026-05-01']);
    expect(demo.requests).toEqual([expect.stringContaining('from=2026-04-01&to=2026-05-01')]);
    await expect(page.getByText('Enter two days')).toBeHidden();

    await page.goBack();
    await expect(inventory.firstDay).toHaveValue('3/1/2025');
    await expect(inventory.lastDay).toHaveValue('3/31/2025');
  });

  test('waits for both days of the calendar', async ({demo, inventory}) => {
    await demo.open('/inventory?from=2025-03-01&to=2025-03-31');
    const urls = await inventory.recordUrls();
    await demo.button('Open calendar').click();
    await demo.button('March 10, 2025').click();
    await expect(inventory.firstDay).toHaveValue('3/10/2025');
    await demo.button('March 12, 2025').click();

    await inventory.expectView({from: '2025-03-10', to: '2025-03-12'});
    expect(await urls()).toEqual(['?from=2025-03-10&to=2025-03-12']);
  });

  test('does not hold up the search while it is wrong', async ({demo, inventory}) => {
    await demo.open('/inventory?from=2025-03-01&to=2025-03-31');
    await inventory.firstDay.fill('4/1/2025');
    await demo.search.fill('lamp');
    await inventory.expectView({...MARCH, search: 'lamp'});
    await expect(inventory.firstDay).toHaveValue('4/1/2025');
  });

  test('drops text that is no day, and keeps the range', async ({demo, inventory, page}) => {
    await demo.open('/inventory?from=2025-03-01&to=2025-03-31');
    await inventory.firstDay.fill('2/30/2025');
    await page.keyboard.press('Tab');
    await expect(inventory.firstDay).toHaveValue('');
    await expect(page.getByText('Enter two days')).toBeVisible();
    await inventory.expectView(MARCH);
  });

  test('is refused from a link if it is backwards', async ({demo, inventory, page}) => {
    await demo.open('/inventory?from=2025-03-31&to=2025-03-01');
    await expect(page.getByRole('note')).toHaveText([/from “2025-03-31”/, /to “2025-03-01”/]);
    await expect(inventory.skus).toHaveText((await inventory.ask('')).items.map(item => item.sku));
    await expect(inventory.firstDay).toHaveValue('');
  });
});

test('chips remove one filter or all, and leave the order alone', async ({demo, inventory}) => {
  const view = {search: 'teal', categories: 'tables,decor', ...MARCH, sort: 'price'};
  await demo.open(`/inventory?${new URLSearchParams(view).toString()}`);
  await expect(inventory.chips).toHaveText([/teal/, /Tables/, /Decor/, /Mar 1, 2025 – Mar 31/]);

  await demo.button('Remove tables').click();
  await inventory.expectView({...view, categories: 'decor'});
  await demo.button('Remove the days').click();
  await inventory.expectView({search: 'teal', categories: 'decor', sort: 'price'});
  await expect(inventory.lastDay).toHaveValue('');

  await inventory.firstDay.fill('4/1/2026');
  await demo.button('Clear all').click();
  await inventory.expectView({sort: 'price'});
  await expect(inventory.chips).toHaveCount(0);
  await expect(inventory.firstDay).toHaveValue('');
  await expect(demo.search).toHaveValue('');
  await expect(demo.search).toBeFocused();
});

test('the second table has params of its own, behind a prefix', async ({demo, inventory}) => {
  const {runningLow} = inventory;
  const expectRunningLow = async (query: string) => {
    const {items} = await inventory.ask(`sort=rating&direction=desc&size=5&${query}`);
    await expect(runningLow.getByTestId('sku')).toHaveText(items.map(item => item.sku));
  };
  await demo.open('/inventory?page=3');

  await runningLow.getByRole('button', {name: 'Next page'}).click();
  await inventory.expectView({page: '3', 'low.page': '2'});
  await expectRunningLow('maxStock=5&page=2');

  await demo.search.fill('mug');
  await inventory.expectView({search: 'mug', 'low.page': '2'});

  await inventory.choose('Left in stock', 'None');
  await inventory.expectView({search: 'mug', 'low.maxStock': '0'});
  await demo.reload();
  await expectRunningLow('maxStock=0');
});

test('a page past the end leads to the last one', async ({demo, inventory}) => {
  await demo.open('/inventory?search=0042&page=7');
  await demo.button('Go to the last page').click();
  await inventory.expectView({search: '0042'});
});

// Angular compares the server's DOM with its own only in development.
for (const build of ['production', 'development'] as const) {
  test.describe(`${build} build`, () => {
    test.use({build});

    test('hydrates with no error and no repeated request', async ({demo, inventory, page}) => {
      const view = {search: 'teal', categories: 'tables,decor', ...MARCH, 'low.page': '2'};
      const summary =
        build === 'development' &&
        page.waitForEvent('console', message => message.text().startsWith('Angular hydrated'));
      await demo.open(`/inventory?${new URLSearchParams(view).toString()}`);
      if (summary) expect((await summary).text()).toContain(' 0 component(s) were skipped');

      await inventory.expectView(view);
      await page.waitForLoadState('networkidle');
      expect(demo.requests).toEqual([]);
    });

    test('hydrates into a view that only the browser remembers', async ({demo, inventory}) => {
      await demo.page.addInitScript(() =>
        localStorage.setItem('inventory', '"categories=decor&size=5"'),
      );
      await demo.open('/inventory');
      await inventory.expectView({categories: 'decor', size: '5'});
      await expect(inventory.chips).toHaveText([/Decor/]);
    });
  });
}

test.describe('without JavaScript', () => {
  test.use({javaScriptEnabled: false});

  test('the HTML of a deep link holds the rows', async ({inventory, page}) => {
    await page.goto('/inventory?categories=kitchen&sort=price&size=5');
    await expect(inventory.skus).toHaveText(Array.from({length: 5}, () => /KIT-/));
    await inventory.expectView({categories: 'kitchen', sort: 'price', size: '5'});
  });
});
