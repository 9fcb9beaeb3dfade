import type {Page} from '@playwright/test';
import {expect, test} from '../test-support/fixtures';

declare let historyCalls: number;

const DRAG_MS = 10_000;
const MOVES = 200;

test.use({viewport: {width: 1280, height: 600}});

/** Read after the timer and the frame in which the router scrolls, if it is going to. */
const scrollPosition = (page: Page) =>
  page.evaluate(async () => {
    await new Promise(resolve => setTimeout(resolve));
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return scrollY;
  });

async function scrollTo(page: Page, top: number) {
  await page.evaluate(y => window.scrollTo(0, y), top);
  expect(await scrollPosition(page)).toBe(top);
}

test('a slider dragged for ten seconds makes under 100 history calls', async ({demo, page}) => {
  test.slow();
  await page.clock.install();
  await demo.open('/products');
  const entries = await page.evaluate(() => {
    Object.assign(window, {historyCalls: 0});
    for (const method of ['pushState', 'replaceState'] as const) {
      const original = history[method].bind(history);
      history[method] = (...args) => {
        historyCalls++;
        original(...args);
      };
    }
    return history.length;
  });
  const slider = demo.field('Price up to');
  const box = await slider.evaluate(input => input.getBoundingClientRect().toJSON() as DOMRect);
  const dragTo = (share: number) =>
    page.mouse.move(box.x + box.width * share, box.y + box.height / 2);

  await dragTo(0.98);
  await page.mouse.down();
  // On the page's clock, or a busy machine would drag too slowly to need a limit at all.
  await demo.stopClock();
  for (let move = 0; move < MOVES; move++) {
    await dragTo(0.5 + (move % 20) / 50);
    await page.clock.runFor(DRAG_MS / MOVES);
  }
  await dragTo(0.25);
  await page.mouse.up();
  await page.clock.resume();

  const maxPrice = await slider.inputValue();
  expect(Number(maxPrice)).toBeLessThan(150);
  await demo.expectFilters({maxPrice});

  const calls = await page.evaluate(() => historyCalls);
  expect(calls).toBeGreaterThan(10);
  expect(calls).toBeLessThan(100);
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test('changing the sort keeps the scroll position', async ({demo, page}) => {
  await demo.open('/products');
  await scrollTo(page, 250);

  await demo.field('Sort').selectOption('dearest');
  await demo.expectFilters({sort: 'dearest'});
  expect(await scrollPosition(page)).toBe(250);
});

test('a link scrolls to the top, and Back restores the position', async ({demo, page}) => {
  await demo.open('/products');
  await demo.link('Next').scrollIntoViewIfNeeded();
  const position = await scrollPosition(page);
  expect(position).toBeGreaterThan(200);

  await demo.link('Next').click();
  await demo.expectFilters({page: '2'});
  await expect.poll(() => scrollPosition(page)).toBe(0);

  await page.goBack();
  await demo.expectFilters({});
  await expect.poll(() => scrollPosition(page)).toBe(position);
});

test('the editor opens and closes without moving the list', async ({demo, page}) => {
  await demo.open('/products?sort=name');
  await scrollTo(page, 250);

  await page.getByRole('button', {name: 'Edit'}).nth(5).click();
  await demo.button('Close').click();
  await expect(page).toHaveURL('/products?sort=name');
  expect(await scrollPosition(page)).toBe(250);
});
