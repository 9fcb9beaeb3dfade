import type {Page} from '@playwright/test';
import {generateReviews} from '../src/server/generate';
import {expect, test} from '../test-support/fixtures';

// The server keeps what is saved, so each test edits a product of its own.

test.use({viewport: {width: 1280, height: 600}});

const LISTS = /api\/products\?/;
const title = (page: Page) => page.getByRole('heading', {level: 1, includeHidden: true});
const cardLink = (page: Page, index: number) => page.locator('app-product-card a').nth(index);

test('pointing at a card prefetches it, and the click needs no request', async ({demo, page}) => {
  await demo.open('/products?search=9200');
  await demo.field('Network').selectOption('slow');
  const name = await cardLink(page, 0).innerText();
  const prefetched = page.waitForEvent('requestfinished', each => each.url().endsWith('/9200'));
  await cardLink(page, 0).hover();
  await prefetched;

  await cardLink(page, 0).click();
  await expect(title(page)).toHaveText(name);
  expect(demo.requests).toEqual(['GET /api/products/9200']);
});

test('a prefetch that fails is silent, and the page tries again', async ({demo, page}) => {
  await demo.open('/products?search=9201');
  await demo.field('Network').selectOption('failing');
  const failed = page.waitForResponse(/api\/products\/9201$/);
  await cardLink(page, 0).hover();
  expect((await failed).status()).toBe(503);

  await cardLink(page, 0).click();
  await expect(page.getByRole('alert')).toContainText('Could not load the product');
  await demo.field('Network').selectOption('normal');
  await demo.button('Try again').click();
  await expect(page.getByText(/-9201$/)).toBeVisible();
});

test('a product is never shown under the URL of another', async ({demo, page}) => {
  await demo.open('/products/9202/overview');
  const name = await title(page).innerText();
  await demo.stall(/api\/products\/9203$/, () => demo.button('Next product').click());

  await expect(page).toHaveURL('/products/9203/overview');
  await expect(page.getByRole('status')).toHaveText('Loading…');
  await expect(title(page)).toHaveCount(0);
  await expect(demo.button('Next product')).toBeFocused();

  await page.goBack();
  await expect(title(page)).toHaveText(name);
  expect(demo.requests).toEqual(['GET /api/products/9203']);
});

test('Back shows the edited list at once, at its scroll position', async ({demo, page}) => {
  await demo.open('/products?page=780');
  await demo.field('Network').selectOption('slow');
  await cardLink(page, 11).scrollIntoViewIfNeeded();
  await cardLink(page, 11).hover();
  const position = await page.evaluate(() => scrollY);
  expect(position).toBeGreaterThan(200);
  await cardLink(page, 11).click();
  await expect(page).toHaveURL(/overview$/);
  await demo.button('Edit').click();
  await demo.field('Name').fill('Well-travelled clock');
  await demo.button('Save').click();
  await expect(page).toHaveURL(/overview$/);

  const release = await demo.hold(LISTS);
  await page.evaluate(() => history.go(-3));
  await expect(cardLink(page, 11)).toHaveText('Well-travelled clock');
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(position);
  await expect(page.getByRole('status')).toHaveText('Loading…');

  release();
  await demo.expectFilters({page: '780'});
  await expect(cardLink(page, 11)).toHaveText('Well-travelled clock');
});

test('an edit shows before its save ends, and goes when that fails', async ({demo, page}) => {
  await demo.open('/products?search=9204');
  const name = await cardLink(page, 0).innerText();
  await page.getByRole('button', {name: 'Edit'}).click();
  await expect(demo.field('Name')).toHaveValue(name);
  await demo.button('Close').click();
  await demo.field('Network').selectOption('failing');
  await page.getByRole('button', {name: 'Edit'}).click();
  await demo.field('Name').fill('Hopeful lamp');

  const release = await demo.hold(/api\/products\/9204$/);
  await demo.button('Save').click();
  await expect(cardLink(page, 0)).toHaveText('Hopeful lamp');
  release();

  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('Not saved.');
  await expect(demo.field('Name')).toHaveValue('Hopeful lamp');
  // The reload after the write fails too, and the list stays.
  await expect(page.getByText('Could not load the products')).toBeAttached();
  await expect(cardLink(page, 0)).toHaveText(name);
});

test('reviews load page by page, through a failure, and are there on return', async ({
  demo,
  page,
}) => {
  let id = 1;
  while (generateReviews(id).length < 5) id++;
  const texts = generateReviews(id).map(({text}) => text);
  const shown = page.getByRole('list', {name: 'Reviews'}).locator('p');
  await demo.open(`/products/${id}/reviews`);
  await expect(shown).toHaveText(texts.slice(0, 2));

  await demo.field('Network').selectOption('slow');
  await demo.button('More reviews').dblclick();
  await expect(shown).toHaveText(texts.slice(0, 4));
  expect(demo.requests).toHaveLength(1);

  await demo.field('Network').selectOption('failing');
  await demo.button('More reviews').click();
  await expect(page.getByRole('alert')).toContainText('Could not load the reviews');
  await expect(shown).toHaveText(texts.slice(0, 4));

  await demo.field('Network').selectOption('normal');
  await demo.button('Try again').click();
  await expect(shown).toHaveText(texts);
  await expect(demo.button('More reviews')).toHaveCount(0);

  await demo.link('Overview').click();
  await expect(shown).toHaveCount(0);
  await demo.link('Reviews').click();
  await expect(shown).toHaveText(texts);
  expect(demo.requests).toHaveLength(3);
});

test('a list that failed loads again when the network returns', async ({demo, page, context}) => {
  await demo.open('/products');
  await context.setOffline(true);
  await demo.field('Category').selectOption('decor');
  await expect(page.getByRole('alert')).toContainText('The server did not answer');

  await context.setOffline(false);
  await demo.expectFilters({category: 'decor'});
});
