import {join} from 'node:path';
import {expect, type Page} from '@playwright/test';
import {readCodeBlocks} from '../manual/code-blocks';
import type {Application} from './application';
import {CHECKOUT} from './commands';

/** Does what the tutorial says after `ng add`: runs its generator, and writes and edits its files. */
export function followTutorial(app: Application): void {
  for (const {language, code, file} of readCodeBlocks(join(CHECKOUT, 'docs/tutorial.md'))) {
    if (language === 'sh') {
      for (const [command] of code.matchAll(/^ng generate .+/gm)) app.run(...command.split(' '));
    } else if (!file) throw new Error(`The tutorial does not say where this goes:\n${code}`);
    else if (language === 'diff') app.edit(file, text => applyDiff(text, code));
    else app.write(file, code);
  }
}

/** A line of three dots separates the hunks. Each must fit exactly one place. */
function applyDiff(original: string, diff: string): string {
  return diff.split(/^ \.\.\.\n/m).reduce((text, hunk) => {
    const without = (sign: RegExp): string => hunk.replace(sign, '').replace(/^./gm, '');
    const parts = text.split(without(/^\+.*\n/gm));
    if (parts.length !== 2) throw new Error(`This does not fit its file:\n${hunk}\n${text}`);
    return parts.join(without(/^-.*\n/gm));
  }, original);
}

/** What a generated list promises, with either kind of form. */
export async function tryList(page: Page, url: string): Promise<void> {
  const search = page.getByLabel('Search');
  const rows = page.getByRole('listitem');

  await page.goto(`${url}?text=1&page=2`);
  await expect(search).toHaveValue('1');
  await expect(rows).toHaveText(['Sample 19', 'Sample 21', 'Sample 31', 'Sample 41']);

  await search.fill('42');
  await expect(page).toHaveURL(`${url}?text=42`);
  await expect(rows).toHaveText(['Sample 42']);
  await page.goBack();
  await expect(search).toHaveValue('1');
  await expect(rows).toHaveCount(4);

  await search.fill('error');
  await expect(page.getByRole('alert')).toContainText('could not be loaded');
  await search.fill('x');
  await expect(page.getByRole('status')).toContainText('Nothing was found');
  await page.getByRole('button', {name: 'Clear filters'}).click();
  await expect(search).toHaveValue('');
  await expect(rows).toHaveCount(10);
  await page.getByRole('button', {name: 'Next'}).click();
  await expect(page).toHaveURL(`${url}?page=2`);
  await expect(rows.first()).toHaveText('Sample 11');
}

/** What the tutorial promises of its detail page and its edit. */
export async function tryEdit(page: Page, origin: string): Promise<void> {
  const name = page.getByLabel('Name');
  const heading = page.getByRole('heading', {level: 2});
  const alerts = page.getByRole('alert');
  const rows = page.getByRole('listitem');
  const save = async (text: string): Promise<void> => {
    await name.fill(text);
    await page.getByRole('button', {name: 'Save'}).click();
  };

  await page.goto(`${origin}/products/12`);
  await expect(name).toHaveValue('Sample 12');
  await save('');
  await expect(alerts).toHaveText(['A product needs a name.']);
  await save('Sample 1');
  await expect(alerts).toHaveText(['Another product has this name.', /could not be saved/]);
  await expect(heading).toHaveText('Sample 12');
  await expect(name).toHaveValue('Sample 1');

  await page.reload();
  await expect(name).toHaveValue('Sample 1');
  const leave = (): Promise<void> => page.getByRole('link', {name: 'All products'}).click();
  await answerQuestion(page, leave, 'dismiss');
  await expect(name).toHaveValue('Sample 1');
  await answerQuestion(page, leave, 'accept');
  await page.getByRole('button', {name: 'Next'}).click();
  await page.getByRole('link', {name: 'Sample 12'}).click();
  await expect(name).toHaveValue('Sample 12');

  await save('Lamp');
  await expect(heading).toHaveText('Lamp');
  await page.goBack();
  await expect(rows.nth(1)).toHaveText('Lamp');
  // The kept copy goes with the answer, so the save has outlived its page.
  await expect.poll(() => page.evaluate('sessionStorage.length')).toBe(0);
  await page.getByLabel('Search').fill('lamp');
  await expect(rows).toHaveText(['Lamp']);

  await page.goto(`${origin}/products/99`);
  await expect(alerts).toContainText('could not be loaded');
}

/** Fails unless leaving makes the browser ask. */
async function answerQuestion(
  page: Page,
  leave: () => Promise<void>,
  answer: 'accept' | 'dismiss',
): Promise<void> {
  await Promise.all([page.waitForEvent('dialog').then(dialog => dialog[answer]()), leave()]);
}
