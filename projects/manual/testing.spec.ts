import {loadExample} from './load-example';

// These examples are tests themselves. The package tests run the last one in Vitest too.
describe.each([
  ['testing.md', 'Testing'],
  ['testing.md', '`settle()`'],
  ['recipes.md', 'Tests with fake timers'],
])('%s, "%s"', (page, heading) => {
  loadExample(page, heading);
});
