import type {Product, ReviewPage} from '../src/model/product';
import {expect, test} from '../test-support/fixtures';

for (const [build, root] of [
  ['production', ''],
  ['hash', '/#'],
] as const) {
  test.describe(`${build} build`, () => {
    test.use({build});

    test('another product keeps the tab and the named outlet open', async ({
      demo,
      page,
      request,
    }) => {
      const expectProduct = async (id: number) => {
        const ask = async <T>(path: string) =>
          (await (await request.get(`/api/products/${id}${path}`)).json()) as T;
        await expect(page).toHaveURL(`${root}/products/${id}/(reviews//aside:similar)`);
        await expect(page.getByRole('heading', {level: 1})).toHaveText(
          (await ask<Product>('')).name,
        );
        await expect(page.getByRole('list', {name: 'Reviews'}).locator('p')).toHaveText(
          (await ask<ReviewPage>('/reviews')).items.map(review => review.text),
        );
        await expect(demo.skus).toHaveText((await ask<Product[]>('/similar')).map(({sku}) => sku));
      };

      await demo.open(`${root}/products/41/overview`);
      await demo.link('Reviews').click();
      await demo.link('Show similar').click();
      await expectProduct(41);

      await demo.button('Next product').click();
      await expectProduct(42);

      await demo.reload();
      await expectProduct(42);

      await demo.button('Previous product').click();
      await expectProduct(41);

      await page.goBack();
      await expectProduct(42);

      await demo.link('Hide similar').click();
      await expect(page).toHaveURL(`${root}/products/42/reviews`);
      await expect(page.getByRole('complementary')).toHaveCount(0);
    });
  });
}

test('a product without a tab opens on its overview', async ({demo, page}) => {
  await demo.open('/products/1');

  await expect(page).toHaveURL('/products/1/overview');
  await expect(demo.button('Previous product')).toBeDisabled();
});

for (const [url, heading] of [
  ['/products/10001/overview', 'Product not found'],
  ['/products/lamp/overview', 'Product not found'],
  ['/nowhere', 'Page not found'],
]) {
  test(`${url} is not found`, async ({demo, page, request}) => {
    expect((await request.get(url)).status()).toBe(404);

    await demo.open(url);
    await expect(page.getByRole('heading', {name: heading})).toBeVisible();
    await demo.link('Browse all products').click();
    await demo.expectFilters({});
  });
}
