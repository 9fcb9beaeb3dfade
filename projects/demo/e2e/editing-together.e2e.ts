import {Editor} from '../test-support/editor';
import {test as base, expect} from '../test-support/inventory-fixtures';

// The server keeps what is saved, so each test edits a product of its own.

const test = base.extend<{editor: Editor}>({editor: ({demo}, use) => use(new Editor(demo))});

test('two tabs: other fields merge, the same field conflicts, and the caret stays', async ({
  demo,
  editor,
  page,
}) => {
  await editor.open(8001);
  const other = await editor.openOther(8001);
  await editor.field('Width').fill('111');
  await editor.field('Name').fill('My lamp');
  for (let step = 0; step < 'lamp'.length; step++) await page.keyboard.press('ArrowLeft');

  await other.field('Name').fill('Their lamp');
  await other.field('Height').fill('222');
  await other.save();

  await expect(editor.field('Height')).toHaveValue('222');
  await expect(editor.conflicts).toHaveText([/Yours: My lamp.*Theirs: Their lamp/]);
  await page.keyboard.type('own ');
  await expect(editor.field('Name')).toHaveValue('My own lamp');

  await page.keyboard.press('Enter');
  await expect(editor.drawer.getByRole('status')).toHaveText(/Settle the conflict/);
  expect(demo.requests).toEqual([]);

  await demo.button('Keep mine').click();
  await expect(editor.field('Name')).toBeFocused();
  await editor.save();
  await expect(other.demo.page.getByRole('heading', {level: 1})).toHaveText('My own lamp');
  expect(await editor.ask(8001)).toMatchObject({size: {width: 111, height: 222}});
});

test('an edit stays with its variant when another tab removes and adds some', async ({
  demo,
  editor,
  page,
}) => {
  await editor.open(8002);
  const other = await editor.openOther(8002);
  await demo.button('Add a variant').click();
  await expect(editor.variantNames.nth(2)).toBeFocused();
  await page.keyboard.type('Mine');
  await editor.variantNames.nth(1).fill('Box');

  await other.demo.button('Remove').first().click();
  await other.demo.button('Add a variant').click();
  await other.variantNames.nth(1).fill('Theirs');
  await other.save();

  await expect(editor.variantNames.first()).toHaveValue('Box');
  await page.keyboard.type('ed');
  await editor.save();
  const names = (await editor.ask(8002)).variants.map(({name}) => name);
  expect(names.sort()).toEqual(['Boxed', 'Mine', 'Theirs']);
});

test('a variant that one tab edits and the other removes is a conflict', async ({demo, editor}) => {
  await editor.open(8003);
  const other = await editor.openOther(8003);
  await editor.variantNames.first().fill('Plain');
  await demo.button('Remove').last().click();

  await other.variantNames.last().fill('Boxed');
  await other.demo.button('Remove').first().click();
  await other.save();

  await expect(editor.conflicts).toHaveText([
    /Yours: Plain.*Theirs: removed/,
    /Yours: removed.*Theirs: Boxed/,
  ]);
  await demo.button('Take theirs').last().click();
  await expect(editor.conflicts).toHaveCount(1);
  await demo.button('Take theirs').click();
  await editor.expectValues(editor.variantNames, ['Boxed']);
  await expect(demo.button('Discard changes')).toBeDisabled();
});

test('the button makes the server change the product, and a conflict survives a reload', async ({
  demo,
  editor,
}) => {
  await editor.open(8004);
  await editor.field('Stock').fill('900');
  await demo.button('Change it on the server').click();
  await expect(editor.conflicts).toHaveCount(1);
  const {price, stock} = await editor.ask(8004);
  await expect(editor.field('Price')).toHaveValue(String(price));

  await demo.reload();
  await expect(editor.conflicts).toHaveText([new RegExp(`Yours: 900.*Theirs: ${stock}`)]);
  await demo.button('Take theirs').click();
  await expect(editor.field('Stock')).toHaveValue(String(stock));
});

test('a save that the server refuses as outdated is merged and sent again', async ({
  demo,
  editor,
  page,
}) => {
  await editor.open(8005);
  await editor.field('Name').fill('Second to arrive');
  const release = await demo.hold(/api\/products\/8005$/);
  await Promise.all([page.waitForRequest(/8005$/), demo.button('Save').click()]);
  await demo.setStockElsewhere(8005, 901);
  const refusal = page.waitForResponse(response => response.status() === 409);
  release();

  await refusal;
  await expect(editor.drawer).toHaveCount(0);
  expect(await editor.ask(8005)).toMatchObject({name: 'Second to arrive', stock: 901});
});

test('the server’s messages show at their fields, until these change', async ({demo, editor}) => {
  const {name, sku} = await editor.ask(1);
  await editor.open(8006);
  await editor.field('Name').fill(name);
  await editor.variantNames.last().fill('Standard');
  await demo.button('Save').click();

  await expect(editor.field('Name')).toHaveAccessibleDescription(`${sku} has this name already.`);
  await expect(editor.field('Name')).toBeFocused();
  await expect(editor.variantNames.last()).toHaveAccessibleDescription(/Another variant/);

  await editor.field('Name').fill('One of a kind');
  await expect(editor.drawer.locator('mat-error')).toHaveText([/Another variant/]);
  await editor.variantNames.last().fill('Special');
  await editor.save();
});

test('text that is typed during a save stays, and is saved next', async ({demo, editor, page}) => {
  await editor.open(8007);
  const {answered, release} = await demo.holdAnswer(/api\/products\/8007$/);
  await editor.field('Name').fill('Quick');
  await page.keyboard.press('Enter');
  await answered;
  await page.keyboard.type(' fingers');
  release();

  await expect(demo.button('Save')).toBeVisible();
  await expect(editor.field('Name')).toHaveValue('Quick fingers');
  await expect(editor.conflicts).toHaveCount(0);
  await editor.save();
  expect((await editor.ask(8007)).name).toBe('Quick fingers');
});

test('autosave saves without taking a trailing space, and stops when it is off', async ({
  demo,
  editor,
  page,
}) => {
  const savedName = async () => (await editor.ask(8008)).name;
  await editor.open(8008);
  await editor.field('Name').fill('Before');
  await editor.field('Autosave').check();
  await expect.poll(savedName).toBe('Before');

  await editor.field('Name').fill('Busy ');
  await expect.poll(savedName).toBe('Busy');
  await expect(editor.drawer.getByRole('status')).toHaveText('Everything is saved.');
  await page.keyboard.type('bee');
  await expect.poll(savedName).toBe('Busy bee');

  await editor.field('Autosave').uncheck();
  await editor.field('Name').fill('Idle');
  await editor.answer('accept', () => demo.button('Close').click());
  await expect(editor.drawer).toHaveCount(0);
  expect(await savedName()).toBe('Busy bee');
});

test('a new product gets its URL, keeps what is typed meanwhile, and joins the list', async ({
  demo,
  editor,
  page,
}) => {
  await demo.open('/products?search=zeppelin');
  await demo.button('New product').click();
  await editor.field('Kind').selectOption('kettle');
  await editor.field('Name').fill('Zeppelin');
  const {answered, release} = await demo.holdAnswer(/api\/products$/);
  await page.keyboard.press('Enter');
  await answered;
  await page.keyboard.type(' kettle');
  release();

  await expect(page).toHaveURL(/\(drawer:edit\/\d+\)\?search=zeppelin$/);
  await expect(editor.field('Name')).toHaveValue('Zeppelin kettle');
  await expect(editor.field('Name')).toBeFocused();
  await editor.save();
  await expect(demo.link('Zeppelin kettle')).toBeVisible();
  await expect(demo.skus).toHaveText([/^KIT-/]);
});
