import {CATEGORIES} from '../src/model/product';
import {expect, test} from '../test-support/fixtures';

const SKU = /\b[A-Z]{3}-\d{4,5}\b/g;

test.describe('without JavaScript', () => {
  test.use({javaScriptEnabled: false});

  test('the HTML of a deep link holds the filtered products', async ({demo, page}) => {
    const params = {category: 'kitchen', search: 'moss', inStock: 'true', sort: 'dearest'};
    await page.goto(`/products?${new URLSearchParams(params).toString()}`);

    await expect(demo.skus).toHaveText(Array.from({length: 12}, () => /^KIT-/));
    await demo.expectFilters(params);
  });
});

test('50 simultaneous renders each hold only their own data', async ({demo, request}) => {
  const queries = Array.from({length: 50}, (_, index) => ({
    category: CATEGORIES[index % CATEGORIES.length],
    page: String(index + 1),
  }));
  const pages = await Promise.all(
    queries.map(async params => (await request.get('/products', {params, timeout: 0})).text()),
  );

  for (const [index, html] of pages.entries()) {
    const expected = (await demo.ask(queries[index])).items.map(item => item.sku);
    const [markup, transferred] = html.split('id="ng-state"');
    expect(expected).toHaveLength(12);
    expect(markup.match(SKU)).toEqual(expected);
    expect(transferred.match(SKU)).toEqual(expected);
  }
});

// Angular compares the server's DOM with its own only in development.
for (const build of ['production', 'development'] as const) {
  test.describe(`${build} build`, () => {
    test.use({build});

    for (const url of [
      '/products?search=teal&since=2025-01-01&page=2',
      '/products/7/(reviews//aside:similar)',
      '/products(drawer:edit/7)',
      '/categories',
    ]) {
      test(`${url} hydrates with no error and no repeated request`, async ({demo, page}) => {
        await page.addInitScript(() => {
          // Storage that the server cannot know of.
          localStorage.setItem('theme', '"dark"');
          const draft = {sku: 'LIG-0007', name: 'Draft', description: '', price: 5, stock: null};
          sessionStorage.setItem('draft:7', JSON.stringify(draft));
          // Marks the server's elements once they are parsed, before the application runs.
          const mark = () => {
            for (const art of document.querySelectorAll('app-product-art'))
              art.classList.add('served');
          };
          document.addEventListener('readystatechange', mark, {once: true});
        });
        const summary =
          build === 'development' &&
          page.waitForEvent('console', message => message.text().startsWith('Angular hydrated'));

        await demo.open(url);
        if (summary) expect((await summary).text()).toContain(' 0 component(s) were skipped');

        await expect(demo.field('Theme')).toHaveValue('dark');
        await expect(page.locator('app-product-art.served').first()).toBeAttached();
        await expect(page.locator('app-product-art:not(.served)')).toHaveCount(0);
        await page.waitForLoadState('networkidle');
        expect(demo.requests).toEqual([]);
      });
    }
  });
}
