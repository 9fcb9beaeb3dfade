import type {Router} from '@angular/router';
import {expect, test} from '../test-support/fixtures';

declare const ng: {getComponent(element: Element | null): {router: Router}};
declare function slowGuard(): Promise<boolean>;

const PAST_THE_DEBOUNCE = 1000;

test.beforeEach(({page}) => page.clock.install());

test('typing and then following a link to a slow page arrives there and stays', async ({
  demo,
  page,
}) => {
  await demo.open('/products?category=decor');
  const admit = await demo.hold(/api\/categories/);
  await demo.stopClock();

  await demo.search.pressSequentially('vase');
  await demo.link('Categories').click();
  await page.clock.runFor(PAST_THE_DEBOUNCE);
  await expect.poll(() => demo.requests.join()).toContain('search=vase');
  await expect(page).toHaveURL('/products?category=decor');

  admit();
  await page.clock.resume();
  await expect(page.getByRole('heading', {name: 'Categories'})).toBeVisible();
  await page.clock.runFor(PAST_THE_DEBOUNCE);
  await expect(page).toHaveURL('/categories');
});

test('Back before the debounce ends gives the earlier URL and its text', async ({demo, page}) => {
  await demo.open('/products?search=lamp');
  await demo.search.fill('chair');
  await demo.expectFilters({search: 'chair'});
  await demo.stopClock();

  await demo.search.pressSequentially(' slim');
  await page.goBack();
  await page.clock.runFor(PAST_THE_DEBOUNCE);
  await page.clock.resume();

  await demo.expectFilters({search: 'lamp'});
  expect(demo.requests.join()).not.toContain('slim');
  await page.goForward();
  await demo.expectFilters({search: 'chair'});
});

test('a change to another filter leaves half-typed text alone', async ({demo, page}) => {
  await demo.open('/products');
  await demo.stopClock();

  await demo.search.pressSequentially('ket');
  await demo.field('Sort').selectOption('name');
  await page.clock.runFor(100);
  await expect(page).toHaveURL('/products?sort=name');
  await expect(demo.search).toHaveValue('ket');

  await page.clock.resume();
  await demo.expectFilters({search: 'ket', sort: 'name'});
});

test.describe('with a slow guard on the list itself', () => {
  // Only this build lets a test reach the router, to add the guard.
  test.use({build: 'development'});

  test('typing while a write is still navigating loses no character', async ({demo, page}) => {
    const waiting: ((allowed: boolean) => void)[] = [];
    let slow = true;
    await page.exposeFunction(
      'slowGuard',
      () => !slow || new Promise(admit => waiting.push(admit)),
    );
    await demo.open('/products');
    await page.evaluate(() => {
      const {router} = ng.getComponent(document.querySelector('app-progress-bar'));
      Object.assign(router.routerState.snapshot.root.children[0].routeConfig ?? {}, {
        runGuardsAndResolvers: 'always',
        canActivate: [() => slowGuard()],
      });
    });
    await demo.stopClock();

    await demo.search.pressSequentially('al');
    await page.clock.runFor(PAST_THE_DEBOUNCE);
    await expect.poll(() => waiting.length).toBe(1);

    // The write of "al" lands while "der" waits for the debounce.
    await page.keyboard.type('der');
    waiting[0](true);
    await expect(page).toHaveURL('/products?search=al');
    await expect(demo.search).toHaveValue('alder');

    // The write of "alder" lands after " mug" has reached the filters.
    await page.clock.runFor(PAST_THE_DEBOUNCE);
    await expect.poll(() => waiting.length).toBe(2);
    await page.keyboard.type(' mug');
    await page.clock.runFor(PAST_THE_DEBOUNCE);
    slow = false;
    for (const admit of waiting) admit(true);

    await page.clock.resume();
    await demo.expectFilters({search: 'alder mug'});
  });
});
