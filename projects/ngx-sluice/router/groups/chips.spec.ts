import {chips, param} from 'ngx-sluice/router';
import {pageOf, startApp, useFakeClock, wait} from '../test-support/app';
import {FILTER_GROUPS, openFilters} from '../test-support/filter-groups';

useFakeClock();

describe.each(FILTER_GROUPS)('the chips of %s', (_, create) => {
  async function open(query: string) {
    const {component, visits} = pageOf(() =>
      create({
        initialParams: {org: 0},
        initialQueryParams: {
          text: '',
          min: 0,
          tags: [] as string[],
          max: 100,
          ids: null as number[] | null,
          page: 1,
        },
        codecs: {tags: param.list(param.string), ids: param.list(param.integer)},
        rules: [{keys: ['min', 'max'], check: ({min, max}) => min <= max}],
        resetOnChange: ['page'],
        debounced: ['text'],
      }),
    );
    const app = await startApp([{path: ':org', component}], `/7?${query}`);
    const [driver] = visits;
    return {...app, ...driver, active: chips(driver.group, {except: ['page']})};
  }

  it('are one for a value, a whole rule and each item, in the order of the defaults', async () => {
    const {active} = await open('tags=a,b&max=50&text=x&page=2');
    expect(active().map(({key, keys, value}) => [key, keys, value])).toEqual([
      ['text', ['text'], 'x'],
      [null, ['min', 'max'], {min: 0, max: 50}],
      ['tags', ['tags'], 'a'],
      ['tags', ['tags'], 'b'],
    ]);
  });

  it('include every query param without `except`, and no path param', async () => {
    const {group} = await open('page=2');
    expect(chips(group)().map(({key}) => key)).toEqual(['page']);
  });

  it.each([
    [0, 'min=5&max=50&tags=a,b&ids=1'],
    [1, 'text=x&tags=a,b&ids=1'],
    [2, 'text=x&min=5&max=50&tags=b&ids=1'],
    [4, 'text=x&min=5&max=50&tags=a,b'],
  ])('remove only their own part, and reset the page: chip %i', async (index, expected) => {
    const {active, url, errors} = await open('text=x&min=5&max=50&tags=a,b&ids=1&page=2');
    active()[index].remove();
    await wait();
    expect([url(), errors]).toEqual([`/7?${expected}`, []]);
  });

  it('can be removed one after another before they are rendered again', async () => {
    const {active, url} = await open('tags=a,b,c');
    for (const {remove} of active().slice(0, 2)) remove();
    await wait();
    expect(url()).toBe('/7?tags=c');
  });

  it('drop the waiting input of their keys', async () => {
    const {active, enter, shown} = await open('text=x');
    enter({text: 'xy'});
    active()[0].remove();
    await wait();
    expect([shown().text, active()]).toEqual(['', []]);
  });

  it('keep their ids, which differ, and equal items share a chip', async () => {
    const {active, group} = await open('text=a&tags=a,b,a');
    const ids = active().map(({id}) => id);
    expect(new Set(ids).size).toBe(3);
    active()[1].remove();
    group.filters.patch({text: 'other'});
    expect(active().map(({id}) => id)).toEqual([ids[0], ids[2]]);
  });

  it.each([
    ['needs it', (price: number, currency: string) => !price === !currency, '/p'],
    ['does not', (price: number, currency: string) => !price || !!currency, '/p?currency=EUR'],
  ])(
    "clear a rule's excepted key only if the rule needs that: it %s",
    async (_, check, expected) => {
      const {group, url, errors} = await openFilters(
        create,
        {
          initialQueryParams: {price: 0, currency: ''},
          rules: [
            {keys: ['price', 'currency'], check: ({price, currency}) => check(price, currency)},
          ],
        },
        '/p?price=5&currency=EUR',
      );
      chips(group, {except: ['currency']})()[0].remove();
      await wait();
      expect([url(), errors]).toEqual([expected, []]);
    },
  );

  it('include one for an emptied list whose default has items, which brings them back', async () => {
    const {group, filters} = await openFilters(
      create,
      {initialQueryParams: {status: ['open']}},
      '/p?status=closed',
    );
    const active = chips(group);
    active()[0].remove();
    expect(active()).toMatchObject([{key: null, keys: ['status'], value: {status: []}}]);
    active()[0].remove();
    expect([filters(), active()]).toEqual([{status: ['open']}, []]);
  });

  it('stay the same while only an excepted key changes', async () => {
    const {active, group} = await open('text=a');
    const before = active();
    group.filters.patch({page: 2});
    expect(active()).toBe(before);
  });
});
