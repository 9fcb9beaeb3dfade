import {Catalogue} from './test-support/catalogue';
import {test as base, expect} from './test-support/fixtures';

const test = base.extend<{open: (url: string) => Promise<Catalogue>}>({
  open: ({openTab, demoOrigin}, use) =>
    use(async url => {
      const catalogue = new Catalogue(await openTab(demoOrigin + url), demoOrigin);
      await catalogue.hydrated();
      return catalogue;
    }),
});

test('a deep link fills the form and the list', async ({open}) => {
  const catalogue = await open('/products?category=kitchen&search=moss&sort=dearest');
  await catalogue.expectFilters({category: 'kitchen', search: 'moss', sort: 'dearest'});
});

test('typing reaches the URL and keeps the focus, and Back and Forward follow it', async ({
  open,
}) => {
  const catalogue = await open('/products');
  const {tab} = catalogue;
  const entries = () => tab.evaluate(() => history.length);
  const go = (steps: number) => tab.evaluate(steps => history.go(steps), steps);

  await catalogue.click('search');
  await tab.type('teal');
  await catalogue.expectFilters({search: 'teal'});
  const before = await entries();
  await tab.type(' lamp');
  await catalogue.expectFilters({search: 'teal lamp'});

  // On a busy machine, typing may pause for long enough to make several entries.
  const added = (await entries()) - before;
  await go(-added);
  await catalogue.expectFilters({search: 'teal'});
  await go(added);
  await catalogue.expectFilters({search: 'teal lamp'});
});

// WebKit refuses more than 100 history calls in a short time, and Firefox has a limit too.
test('a long slider drag ends with its last value, in one history entry', async ({open}) => {
  const catalogue = await open('/products');
  const {tab} = catalogue;
  const entries = await tab.evaluate(() => history.length);
  await tab.evaluate(() => {
    const {dataset} = document.body;
    addEventListener('input', () => (dataset.inputs = String(Number(dataset.inputs ?? 0) + 1)));
  });

  const outward = Array.from({length: 80}, (_, step) => 0.03 + step / 100);
  const fractions = [
    ...outward,
    ...outward.toReversed(),
    ...outward,
    ...outward.slice(30).reverse(),
  ];
  await tab.drag(await catalogue.pointsOn('minPrice', fractions), 10);

  const {minPrice} = (await catalogue.read()).form;
  expect(Number(minPrice)).toBeGreaterThan(125);
  expect(Number(minPrice)).toBeLessThan(200);
  await catalogue.expectFilters({minPrice});
  expect(await tab.evaluate(() => Number(document.body.dataset.inputs))).toBeGreaterThan(100);
  expect(await tab.evaluate(() => history.length)).toBe(entries);
});

test('the theme follows in a second tab, and the server renders it', async ({open}) => {
  const [first, second] = [await open('/products'), await open('/products')];
  await second.tab.evaluate(() => {
    const select = document.querySelector('option[value=dark]')?.closest('select');
    if (select) select.value = 'dark';
    select?.dispatchEvent(new Event('change'));
  });

  const theme = () => first.tab.evaluate(() => document.documentElement.dataset.theme);
  await expect.poll(theme).toBe('dark');
  const html = await first.tab.evaluate(async () => (await fetch('/products')).text());
  expect(html).toMatch(/<html[^>]* data-theme="dark"/);
});
