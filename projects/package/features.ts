import {expect, type Locator, type Page} from '@playwright/test';
import type {Application} from './application';
import {fixture} from './commands';

const ROUTES = `
import type {Routes} from '@angular/router';
import {Board} from './board';
import {ReactiveEditor, SignalEditor} from './editors';

export const routes: Routes = [
  {path: 'board', component: Board},
  {path: 'signal', component: SignalEditor},
  {path: 'reactive', component: ReactiveEditor},
];
`;

/** Adds an editor with each kind of form, and a board of filtered cards. */
export function addFeatures(app: Application): void {
  for (const file of ['board.ts', 'editors.ts', 'order-server.ts']) {
    app.write(`src/app/${file}`, fixture(file));
  }
  app.write('src/app/app.routes.ts', ROUTES);
  app.write('src/app/app.html', '<router-outlet />');
}

const button = (page: Page, name: string): Locator => page.getByRole('button', {name});
const field = (page: Page, name: string): Locator => page.getByLabel(name, {exact: true});

/** A save waits for validators, takes waiting input, and keeps what the server refuses. */
export async function trySaving(page: Page, url: string): Promise<void> {
  const title = field(page, 'Title');
  const alerts = page.getByRole('alert');
  const requests = page.getByTestId('requests');
  await page.goto(url);
  await expect(title).toHaveValue('Tea');

  // Enter submits without a blur, so only the save can mark the field as touched.
  for (const [text, error] of [
    ['', 'required'],
    ['Taken', 'taken'],
  ]) {
    await title.fill(text);
    await title.press('Enter');
    await expect(alerts).toHaveText([error]);
  }
  await expect(requests).toHaveText('0');

  await field(page, 'pots').fill('20');
  await title.fill('Coffee');
  await title.press('Enter');
  await expect(alerts).toHaveText(['pots: Out of stock']);
  await expect(title).toHaveValue('Coffee');
  // The server's own error must not stop a second try.
  await button(page, 'Save').click();
  await expect(requests).toHaveText('2');
  await button(page, 'Push an order').click();
  await expect(page.getByRole('spinbutton').first()).toHaveValue('20');
  await expect(alerts).toHaveText(['pots: Out of stock']);

  await field(page, 'pots').fill('3');
  await expect(alerts).toHaveCount(0);
  await field(page, 'Note').fill('soon');
  await field(page, 'Note').press('Enter');
  await expect(page.getByTestId('stored')).toHaveText('Coffee/soon /3 pots/1 cups');
  await expect(page.getByTestId('draft')).toHaveText('clean');
  await expect(page.getByTestId('form')).toHaveText('pristine');
}

/** Typed text survives a push, a reload and a conflict, until the user gives it up. */
export async function tryMerging(page: Page, url: string): Promise<void> {
  const [title, note] = [field(page, 'Title'), field(page, 'Note')];
  await page.goto(url);
  await expect(title).toHaveValue('Tea');

  await title.fill('Coffee');
  await note.fill('so');
  // A real click would take the focus.
  await button(page, 'Push an order').dispatchEvent('click');
  await expect(page.getByRole('spinbutton').first()).toHaveValue('2');
  await expect(note).toBeFocused();
  await page.keyboard.type('on');
  await page.reload();
  await expect(title).toHaveValue('Coffee');
  await expect(note).toHaveValue('soon');

  await expect(field(page, 'cups')).toHaveValue('1');
  await button(page, 'Rename quietly').click();
  await button(page, 'Save').click();
  await button(page, 'Use Cocoa').click();
  await expect(title).toHaveValue('Cocoa');
  await button(page, 'Save').click();
  await expect(page.getByTestId('stored')).toHaveText('Cocoa/soon /1 cups/2 pots');

  await field(page, 'cups').fill('5');
  await note.fill('never');
  await button(page, 'Discard').dispatchEvent('click');
  await expect(note).toHaveValue('soon');
  await expect(field(page, 'cups')).toHaveValue('1');
  await expect(page.getByTestId('form')).toHaveText('pristine');
}

/** The schema and the rule judge the URL and the input, and a view follows the filters. */
export async function tryFilters(page: Page, url: string): Promise<void> {
  const search = field(page, 'Search');
  const cards = page.getByRole('listitem');
  const alerts = page.getByRole('alert');
  await page.goto(`${url}?text=pea&to=50`);
  await expect(cards).toHaveText(['peach', 'pear']);
  await expect(field(page, 'To')).toHaveValue('9');

  await page.goto(`${url}?text=pea`);
  await search.fill('f');
  await search.press('Enter');
  await expect(alerts).toHaveText(['minLength']);
  await expect(cards).toHaveText(['peach', 'pear']);
  await search.fill('fi');
  await search.press('Enter');
  await expect(page).toHaveURL(`${url}?text=fi`);
  await expect(cards).toHaveText(['fig']);
  await search.fill('waiting');
  await page.goBack();
  await expect(search).toHaveValue('pea');
  await button(page, 'Clear text').click();
  await expect(search).toHaveValue('');

  await field(page, 'To').fill('2');
  await expect(page).toHaveURL(`${url}?to=2`);
  await field(page, 'From').fill('3');
  await expect(alerts).toHaveText(['rule', 'rule']);
  await expect(cards).toHaveText(['fig', 'peach']);
  await field(page, 'To').fill('4');
  await expect(cards).toHaveText(['pear', 'plum']);
  await button(page, 'Clear from,to').click();
  await expect(page).toHaveURL(url);
}

/** Undo returns the rows that the user has selected and removed, and leaves one that came since. */
export async function tryCollections(page: Page, url: string): Promise<void> {
  const cards = page.getByRole('listitem');
  const picked = page.getByRole('checkbox', {checked: true});
  await page.goto(url);
  await expect(button(page, 'Undo')).toBeDisabled();

  await field(page, 'fig').click();
  await field(page, 'pear').click({modifiers: ['Shift']});
  await expect(picked).toHaveCount(3);
  await button(page, 'Remove').click();
  await expect(cards).toHaveText(['plum']);
  await button(page, 'Receive').click();
  await button(page, 'Undo').click();
  await expect(cards).toHaveText(['lime', 'fig', 'peach', 'pear', 'plum']);
  await button(page, 'Redo').click();
  await expect(cards).toHaveText(['lime', 'plum']);

  await field(page, 'plum').check();
  await field(page, 'From').fill('1');
  await expect(cards).toHaveText(['plum']);
  await expect(picked).toHaveCount(0);
}
