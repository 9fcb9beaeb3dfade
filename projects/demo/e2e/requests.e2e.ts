import {Demo} from '../test-support/demo';
import {expect, test} from '../test-support/fixtures';

test('a replaced request is aborted', async ({demo}) => {
  await demo.open('/products');
  const replaced = await demo.stall(/category=decor/, () =>
    demo.field('Category').selectOption('decor'),
  );
  await demo.field('Category').selectOption('tables');

  await expect.poll(() => replaced.failure()?.errorText).toBe('net::ERR_ABORTED');
  await demo.expectFilters({category: 'tables'});
});

test('leaving the page aborts its request', async ({demo, page}) => {
  await demo.open('/products');
  const abandoned = await demo.stall(/category=decor/, () =>
    demo.field('Category').selectOption('decor'),
  );
  await demo.link('Categories').click();

  await expect.poll(() => abandoned.failure()?.errorText).toBe('net::ERR_ABORTED');
  await expect(page).toHaveURL('/categories');
});

test('a page stays while the next loads, and when Back returns to it', async ({demo, page}) => {
  await demo.open('/products');
  const firstPage = await demo.skus.allTextContents();
  const slow = await demo.stall(/api.*page=2/, () => demo.link('Next').click());

  await expect(page.getByRole('status')).toHaveText('Loading…');
  await expect(demo.skus).toHaveText(firstPage);

  await page.goBack();
  await demo.expectFilters({});
  await expect.poll(() => slow.failure()?.errorText).toBe('net::ERR_ABORTED');
  // The pointer may have come to rest on a card, which prefetches its product.
  expect(demo.requests.filter(request => request.includes('?'))).toHaveLength(1);
});

test('a failure shows its reason, spares other tabs, and can be retried', async ({
  demo,
  page,
  context,
}) => {
  await demo.open('/products');
  await demo.field('Network').selectOption('failing');
  await demo.field('Category').selectOption('decor');
  await expect(page.getByRole('alert')).toContainText('The server failed');

  const other = new Demo(await context.newPage());
  await other.open('/products');
  await other.field('Category').selectOption('decor');
  await other.expectFilters({category: 'decor'});

  await demo.field('Network').selectOption('normal');
  await demo.button('Try again').click();
  await demo.expectFilters({category: 'decor'});
});

test('the slow network delays the answer', async ({demo, page}) => {
  await demo.open('/products');
  await demo.field('Network').selectOption('slow');
  const answer = page.waitForResponse(/api\/products/);
  await demo.field('Category').selectOption('decor');

  expect((await answer).request().timing().responseStart).toBeGreaterThan(1400);
  await demo.expectFilters({category: 'decor'});
});

test('an empty result and a page past the end each offer a way out', async ({demo, page}) => {
  await demo.open('/products?search=submarine');
  await expect(page.getByRole('heading', {name: 'No products match'})).toBeVisible();
  await demo.button('Show all products').click();
  await demo.expectFilters({});

  await demo.open('/products?page=900');
  await demo.button('Go to the last page').click();
  await demo.expectFilters({page: '834'});
});
