import {Editor} from '../test-support/editor';
import {expect, test} from '../test-support/fixtures';

// The server keeps what is saved, so each test edits a product of its own.

test('a draft survives a reload, for its own product only', async ({demo, page}) => {
  const editor = new Editor(demo);
  await editor.open(9001);
  const name = await demo.field('Name').inputValue();
  await demo.field('Name').fill('Half a thought');
  await demo.field('Price').clear();

  await demo.reload();
  await expect(demo.field('Name')).toHaveValue('Half a thought');
  await expect(demo.field('Price')).toHaveValue('');

  await editor.open(9002);
  await expect(demo.link('SEA-9002')).toBeVisible();
  await expect(demo.button('Discard changes')).toBeDisabled();

  await page.goBack();
  await expect(demo.field('Name')).toHaveValue('Half a thought');
  await demo.button('Discard changes').click();
  await expect(demo.field('Name')).toHaveValue(name);
});

test('Back leads straight from one product’s editor to another’s', async ({demo, page}) => {
  await new Editor(demo).open(9007);
  const name = await demo.field('Name').inputValue();
  await demo.button('Close').click();
  await demo.button('Next product').click();
  await expect(page.getByText('KIT-9008')).toBeVisible();
  await demo.button('Edit').click();
  await demo.field('Name').fill('Left behind');

  await new Editor(demo).answer('accept', () => page.evaluate(() => history.go(-3)));
  await expect(demo.link('LIG-9007')).toBeVisible();
  await expect(demo.field('Name')).toHaveValue(name);
});

test('a refused Back or Escape keeps the draft, and agreeing discards it', async ({demo, page}) => {
  const editor = new Editor(demo);
  const goBack = () => page.evaluate(() => history.back());
  await demo.open('/products/9009/overview');
  await demo.button('Edit').click();
  const name = await demo.field('Name').inputValue();
  await demo.field('Name').fill('Second thoughts');

  const escape = () => page.keyboard.press('Escape');
  for (const leave of [goBack, escape, escape, escape]) {
    await editor.answer('dismiss', leave);
    await expect(page).toHaveURL('/products/9009/overview(drawer:edit/9009)');
    await expect(demo.field('Name')).toBeVisible();
    await expect(demo.field('Name')).toHaveValue('Second thoughts');
  }

  await editor.answer('accept', goBack);
  await expect(page).toHaveURL('/products/9009/overview');
  await page.goForward();
  await expect(demo.field('Name')).toHaveValue(name);
});

test('an invalid form is not sent, and its first fault gets the focus', async ({demo}) => {
  await demo.open('/products/9003/overview(drawer:edit/9003)');
  await demo.field('Price').fill('501');
  await demo.button('Save').click();

  await expect(demo.field('Price')).toBeFocused();
  await expect(demo.field('Price')).toHaveAttribute('aria-invalid', 'true');
  expect(demo.requests).toEqual([]);
});

test('a double submit saves once, and no cached list shows the old name', async ({demo, page}) => {
  await demo.open('/products?search=9004');
  await demo.field('Sort').selectOption('name');
  await demo.expectFilters({search: '9004', sort: 'name'});
  await page.getByRole('button', {name: 'Edit'}).click();
  await demo.field('Name').fill('Renamed cabinet');

  const release = await demo.hold(/api\/products\/9004$/);
  await demo.field('Name').press('Enter');
  await expect(demo.button('Saving…')).toBeVisible();
  await demo.field('Name').press('Enter');
  release();

  await expect(page).toHaveURL('/products?search=9004&sort=name');
  await expect(demo.link('Renamed cabinet')).toBeVisible();
  expect(demo.requests.filter(request => request.startsWith('PUT'))).toHaveLength(1);
  expect(await page.evaluate(() => sessionStorage.getItem('product-draft:9004'))).toBeNull();

  await demo.field('Sort').selectOption('featured');
  await demo.expectFilters({search: '9004'});
  await expect(demo.link('Renamed cabinet')).toBeVisible();
});

test('a failed save keeps the input, and can be tried again', async ({demo, page}) => {
  await demo.open('/products/9005/overview(drawer:edit/9005)');
  await page.route(/api\/products\/9005$/, route => route.abort(), {times: 1});
  await demo.field('Name').fill('Stubborn vase');
  await demo.button('Save').click();
  await expect(page.getByRole('alert')).toContainText('Not saved. The server did not answer.');

  await demo.button('Save').click();
  await expect(page).toHaveURL('/products/9005/overview');
  await expect(page.getByRole('heading', {level: 1})).toHaveText('Stubborn vase');
});

test('a save still reaches the page when the editor is closed early', async ({demo, page}) => {
  await demo.open('/products/9006/overview(drawer:edit/9006)');
  const release = await demo.hold(/api\/products\/9006$/);
  await demo.field('Name').fill('Patient table');
  await demo.button('Save').click();
  await demo.button('Close').click();
  await expect(page).toHaveURL('/products/9006/overview');

  const answer = page.waitForResponse(response => response.request().method() === 'PUT');
  release();
  expect((await answer).ok()).toBe(true);
  await expect(page.getByRole('heading', {level: 1})).toHaveText('Patient table');
});
