import {param, type ParamRule, routeGroup} from 'ngx-sluice/router';
import {after, pageOf, startApp, useFakeClock, wait} from '../test-support/app';
import {FILTER_GROUPS, openFilters, type SharedSettings} from '../test-support/filter-groups';

useFakeClock();

const DEFAULTS = {min: 0, max: 100, search: '', page: 1};
type Filters = typeof DEFAULTS;
const RANGE: ParamRule<Filters> = {keys: ['min', 'max'], check: ({min, max}) => min <= max};
const UNWRITABLE = {code: 'unwritable-param'};

describe.each(FILTER_GROUPS)('%s', (_, create) => {
  const open = (settings: SharedSettings<Filters, object> = {}, url?: string) =>
    openFilters(create, {initialQueryParams: DEFAULTS, rules: [RANGE], ...settings}, url);

  it('the keys of a failing rule wait, with the error rule, and other filters go on', async () => {
    const {enter, errorsOf, navigations, errors} = await open();
    const errorsByKey = () => (['min', 'max', 'search'] as const).map(errorsOf);
    enter({min: 200});
    await wait();
    enter({search: 'a'});
    await wait();
    expect([navigations, errorsByKey()]).toEqual([['/p?search=a'], [['rule'], ['rule'], []]]);

    enter({max: 300});
    await wait();
    expect(navigations.slice(1)).toEqual(['/p?search=a&min=200&max=300']);
    expect([errorsByKey(), errors]).toEqual([[[], [], []], []]);
  });

  it.each<[string, SharedSettings<Filters, object>, unknown]>([
    ['invalid', {checks: {max: max => max !== 13}}, 13],
    ['unreadable', {}, '1x'],
    ['refused by an async validator', {asyncChecks: {max: max => after(50, max !== 13)}}, 13],
  ])('a valid key waits while the other is %s', async (_, settings, max) => {
    const {enter, navigations} = await open(settings);
    enter({min: 5, max});
    await wait();
    enter({max: 50});
    await wait();
    expect(navigations).toEqual(['/p?min=5&max=50']);
  });

  it('a key waits for the debounce of the other', async () => {
    const {enter, navigations} = await open({debounced: ['min', 'max']});
    enter({min: 5});
    await wait(200);
    enter({max: 50});
    await wait();
    expect(navigations).toEqual(['/p?min=5&max=50']);
  });

  it('a write from code releases the key that was waiting for it', async () => {
    const {enter, filters, errorsOf, url} = await open();
    enter({min: 200});
    await wait();
    filters.patch({max: 300});
    await wait();
    expect([url(), errorsOf('min')]).toEqual(['/p?min=200&max=300', []]);
  });

  it('Back takes the error off both controls', async () => {
    const {enter, follow, history, errorsOf, shown} = await open({}, '/p?min=200&max=300');
    follow('/p');
    await wait();
    enter({max: -1});
    history.back();
    await wait();
    expect([shown().min, errorsOf('min'), errorsOf('max')]).toEqual([200, [], []]);
  });

  it('clear drops the input of a failing rule', async () => {
    const {enter, group, shown, errorsOf} = await open();
    enter({min: 200});
    await wait();
    group.clear('min');
    expect([shown(), errorsOf('max')]).toEqual([DEFAULTS, []]);
  });

  it('a URL that breaks a rule reaches no request', async () => {
    const {firstEmissions, shown, route} = await open({}, '/p?min=200&search=a');
    const expected = {...DEFAULTS, search: 'a'};
    expect([firstEmissions, shown()]).toEqual([[expected], expected]);
    expect(route.invalidParams()).toEqual([{key: 'min', text: '200'}]);
  });

  it('a URL value that fails a validator reaches no request, at first or later', async () => {
    const page = await open({checks: {search: text => text.length !== 1}}, '/p?search=a&page=2');
    expect(page.firstEmissions).toEqual([{...DEFAULTS, page: 2}]);
    expect(page.route.invalidParams()).toEqual([{key: 'search', text: 'a'}]);
    page.follow('/p?search=b&page=3');
    await wait();
    expect([page.updates, page.shown().search]).toEqual([[{...DEFAULTS, page: 3}], '']);
  });

  it('a refused URL value stays refused while the form is disabled', async () => {
    const page = await open({checks: {search: text => text.length !== 1}}, '/p?search=a');
    page.setDisabled(true);
    page.follow('/p?search=a&page=2');
    await wait();
    expect(page.updates).toEqual([{...DEFAULTS, page: 2}]);
  });

  it('a write from code that fails a validator is refused', async () => {
    const {filters, errors} = await open({checks: {search: text => text.length !== 1}});
    filters.patch({search: 'a', page: 2});
    expect([filters(), errors]).toMatchObject([{search: '', page: 2}, [UNWRITABLE]]);
  });

  it('a value that has since become invalid does not stop writes to other keys', async () => {
    let lastPage = 9;
    const {filters, errors} = await open({checks: {page: page => page <= lastPage}}, '/p?page=8');
    lastPage = 5;
    filters.patch({search: 'a'});
    expect([filters().search, errors]).toEqual(['a', []]);
  });
});

describe('routeGroup', () => {
  async function open(rules: ParamRule<Filters>[], url = '/p') {
    const {component, visits} = pageOf(() =>
      routeGroup({initialQueryParams: DEFAULTS, codecs: {max: param.integer}, rules}),
    );
    return {...(await startApp([{path: 'p', component}], url)), group: visits[0]};
  }

  it.each([
    ['breaks a rule', {min: 60, max: 50}],
    ['has an unwritable value for one key of a rule', {min: 5, max: 50.5}],
  ])('refuses a write that %s for all its keys, and takes the rest', async (_, range) => {
    const {group, url, errors} = await open([RANGE]);
    expect(group.urlTree({...range, page: 2}).toString()).toBe('/p?page=2');
    group.changeUrl({...range, page: 2});
    await wait();
    expect([url(), errors]).toMatchObject(['/p?page=2', [UNWRITABLE]]);
  });

  it('takes a write that only holds as a whole', async () => {
    const {group, url} = await open([RANGE]);
    group.changeUrl({min: 200, max: 300});
    await wait();
    expect(url()).toBe('/p?min=200&max=300');
  });

  it('treats rules that share a key as one', async () => {
    const pages: ParamRule<Filters> = {keys: ['max', 'page'], check: ({max, page}) => page <= max};
    const {group} = await open([RANGE, pages], '/p?min=500&max=300&page=200');
    expect(group.allParams()).toEqual(DEFAULTS);
    group.changeUrl({min: 500, page: 2, search: 'a'});
    expect(group.allParams()).toEqual({...DEFAULTS, search: 'a'});
  });

  it('reports a check that throws, and counts it as failed', async () => {
    const check = ({search}: Filters) => !decodeURIComponent(search).includes('/');
    const {group, errors} = await open([{keys: ['search'], check}], '/p?search=%25&page=2');
    expect(group.allParams()).toEqual({...DEFAULTS, page: 2});
    expect(errors[0]).toMatchObject({name: 'URIError'});
  });
});
