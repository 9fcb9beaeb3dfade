import {Demo} from '../test-support/demo';
import {expect, test} from '../test-support/fixtures';

const DEEP_LINK = {search: 'alder', category: 'lighting', maxPrice: '200', page: '2'};
const QUERY = new URLSearchParams(DEEP_LINK).toString();

for (const [build, path, requestsOnOpening] of [
  // The server has made the one request, and hands its answer over in the HTML.
  ['production', '/products', 0],
  ['hash', '/#/products', 1],
] as const) {
  test.describe(`${build} build`, () => {
    test.use({build});

    test('form, URL and list agree through a deep link, a change, a reload and Back', async ({
      demo,
      page,
    }) => {
      await demo.open(`${path}?${QUERY}`);
      await demo.expectFilters(DEEP_LINK);
      expect(demo.requests).toHaveLength(requestsOnOpening);

      await demo.field('In stock only').check();
      const changed = {search: 'alder', category: 'lighting', maxPrice: '200', inStock: 'true'};
      await demo.expectFilters(changed);
      expect(demo.requests).toHaveLength(requestsOnOpening + 1);
      expect(page.url()).toContain(`${path}?`);

      await demo.reload();
      await demo.expectFilters(changed);

      await page.goBack();
      await demo.expectFilters(DEEP_LINK);

      await page.goForward();
      await demo.expectFilters(changed);
    });

    test('paging keeps the filters, and a reset clears them', async ({demo}) => {
      await demo.open(`${path}?${QUERY}`);
      await demo.link('Next').click();
      await demo.expectFilters({...DEEP_LINK, page: '3'});

      await demo.button('Reset filters').click();
      await demo.expectFilters({});
    });
  });
}

test('a link inside the application makes one request, already filtered', async ({demo, page}) => {
  await demo.open('/categories');
  // A click would leave the pointer over a card of the next page, which prefetches it.
  await page.getByRole('link', {name: 'Seating'}).press('Enter');

  await demo.expectFilters({category: 'seating'});
  expect(demo.requests).toEqual([expect.stringContaining('category=seating')]);
});

for (const search of ['0042', 'false', 'a+b & c=d/é%', '<img src=x>']) {
  test(`a search for ${search} is the same text after a reload`, async ({demo}) => {
    await demo.open('/products');
    await demo.search.fill(search);
    await demo.expectFilters({search});

    await demo.reload();
    await demo.expectFilters({search});
  });
}

test('?page=two shows the first page and says why, without navigating', async ({demo, page}) => {
  await demo.open('/products');
  const entries = await page.evaluate(() => history.length);
  await demo.open('/products?page=two');

  await demo.expectFilters({}, {page: 'two'});
  await expect(page.getByRole('note')).toContainText('page “two” could not be read');
  await expect(page.getByText('Page 1 of 834')).toBeVisible();
  expect(await page.evaluate(() => history.length)).toBe(entries + 1);
  expect(await page.evaluate(() => history.state as unknown)).toMatchObject({navigationId: 1});
});

test.describe('in Tokyo', () => {
  test.use({timezoneId: 'Asia/Tokyo'});

  test('a link to 1 June opens on 1 June in Los Angeles', async ({
    demo,
    page,
    browser,
    baseURL,
  }) => {
    await demo.open('/products');
    await demo.field('Added since').fill('2025-06-01');
    await demo.expectFilters({since: '2025-06-01'});

    const context = await browser.newContext({baseURL, timezoneId: 'America/Los_Angeles'});
    const losAngeles = new Demo(await context.newPage());
    await losAngeles.open(page.url());
    await losAngeles.expectFilters({since: '2025-06-01'});
    // The browser must read the day right too, and use the answer of a server in another zone.
    await losAngeles.field('Sort').selectOption('name');
    await losAngeles.expectFilters({since: '2025-06-01', sort: 'name'});
    expect(losAngeles.requests).toEqual([expect.stringContaining('since=2025-06-01')]);
    await context.close();
  });
});

test('a date can be typed digit by digit, and cleared', async ({demo}) => {
  await demo.open('/products');
  await demo.field('Added since').pressSequentially('06012025');
  await demo.expectFilters({since: '2025-06-01'});

  await demo.field('Added since').clear();
  await demo.expectFilters({});
});
