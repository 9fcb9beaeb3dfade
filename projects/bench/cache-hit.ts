import {expect, test} from '@playwright/test';
import {serve} from '../demo/test-support/servers';
import {median} from './src/measure';

const ROUNDS = 41;

/** Runs in the page: changes the sort, and waits until the list's DOM has changed. */
function changeSort(sort: string): Promise<number> {
  const select = document.querySelector<HTMLSelectElement>('select[formcontrolname=sort]');
  const firstCard = (): string | undefined =>
    document.querySelector('.product-grid li')?.textContent;
  if (!select) throw new Error('The page has no sort control.');

  const before = firstCard();
  const start = performance.now();
  return new Promise(resolve => {
    const observer = new MutationObserver(() => {
      if (firstCard() === before) return;
      resolve(performance.now() - start);
      observer.disconnect();
    });
    observer.observe(document.body, {childList: true, subtree: true, characterData: true});
    select.value = sort;
    select.dispatchEvent(new Event('change'));
  });
}

test('from a filter change to the updated list, on a cache hit', async ({page, browser}) => {
  const server = await serve('production', 4310);
  try {
    await page.goto(`${server.origin}/products`, {waitUntil: 'networkidle'});
    const options = await page.locator('select[formcontrolname=sort] option').all();
    const sorts = await Promise.all(
      [options[1], options[0]].map(option => option.getAttribute('value')),
    );
    const measure = async (round: number): Promise<number> => {
      // A user's pace, so that no round waits for the previous one's rendering.
      await page.waitForTimeout(200);
      return page.evaluate(changeSort, sorts[round % 2] ?? '');
    };

    for (let round = 0; round < 10; round++) await measure(round);
    const requests: string[] = [];
    page.on('request', request => request.url().includes('/api/') && requests.push(request.url()));
    const samples: number[] = [];
    for (let round = 0; round < ROUNDS; round++) samples.push(await measure(round));

    expect(requests).toEqual([]);
    const cards = await page.locator('.product-grid li').count();
    console.log(
      `Chromium ${browser.version()}: ${median(samples).toFixed(1)} ms for ${cards} cards`,
    );
  } finally {
    await server.stop();
  }
});
