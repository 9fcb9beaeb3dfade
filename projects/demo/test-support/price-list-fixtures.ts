import {test as base} from './inventory-fixtures';
import {PriceList} from './price-list';

export const test = base.extend<{list: PriceList}>({
  list: ({demo}, use) => use(new PriceList(demo)),
});

export {expect} from './fixtures';
