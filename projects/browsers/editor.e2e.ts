import type {ProductDetails} from '../demo/src/model/product';
import {Editor} from './test-support/editor';
import {expect, test} from './test-support/fixtures';

test('two tabs edit one product, and a reload restores the draft', async ({
  openTab,
  demoOrigin,
}) => {
  const url = `${demoOrigin}/products/7/overview(drawer:edit/7)`;
  const mine = await Editor.in(await openTab(url));
  const theirs = await Editor.in(await openTab(url));

  await mine.fill('Width', '111');
  await mine.fill('Name', 'My lamp');
  await mine.select('Name', 3, 3);
  await theirs.fill('Height', '222');
  await theirs.fill('Name', 'Their lamp');
  await theirs.click('Save');

  await expect.poll(() => mine.values()).toMatchObject({Width: '111', Height: '222'});
  await mine.tab.type('own ');
  const conflict = [expect.stringMatching(/Yours: My own lamp.*Theirs: Their lamp/)];
  await expect.poll(() => mine.conflicts()).toEqual(conflict);

  await mine.reload();
  await expect.poll(() => mine.conflicts()).toEqual(conflict);
  await mine.click('Keep mine');
  await mine.click('Save');
  const heading = () => document.querySelector('h1')?.textContent;
  await expect.poll(() => theirs.tab.evaluate(heading)).toBe('My own lamp');
  const saved = (await (await fetch(`${demoOrigin}/api/products/7`)).json()) as ProductDetails;
  expect(saved.size).toMatchObject({width: 111, height: 222});
});
