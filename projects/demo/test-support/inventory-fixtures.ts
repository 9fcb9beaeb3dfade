import {test as base} from './fixtures';
import {Inventory} from './inventory';

export const test = base.extend<{inventory: Inventory}, {ownServers: true}>({
  // Another worker fixture means another worker, so other tests never miss the deleted products.
  ownServers: [true, {scope: 'worker', auto: true}],
  inventory: ({demo}, use) => use(new Inventory(demo)),
});

export {expect} from './fixtures';
