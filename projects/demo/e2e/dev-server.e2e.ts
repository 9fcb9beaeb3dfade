import {expect, test} from '../test-support/fixtures';

// `ng serve` loads packages through Vite, which a build does not. Vite takes the `meta` that Zod
// exports for the one in `import.meta`, so angular.json keeps Zod out of its prebundling.
test.use({build: 'live'});
test.describe.configure({timeout: 300_000});

test('the server of npm start renders, hydrates and answers the API', async ({demo, request}) => {
  const response = await request.get('/products?search=0042', {timeout: 0});
  expect(await response.text()).toContain('TAB-0042');

  await demo.open('/products?category=decor');
  await demo.field('Category').selectOption('tables');
  await demo.expectFilters({category: 'tables'});
});
