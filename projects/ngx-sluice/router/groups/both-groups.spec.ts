import {TestBed} from '@angular/core/testing';
import {param} from 'ngx-sluice/router';
import {after, pageOf, startApp, useFakeClock, wait} from '../test-support/app';
import {FILTER_GROUPS, openFilters, type SharedSettings} from '../test-support/filter-groups';

useFakeClock();

const DEFAULTS = {search: '', size: 10, inStock: false, page: 1};
type Filters = typeof DEFAULTS;
type Settings = SharedSettings<Filters, object>;
const DEBOUNCED: Settings = {debounced: ['search']};
const LONG_TEXT: Settings = {checks: {search: text => text.length !== 1}};

describe.each(FILTER_GROUPS)('%s', (_, create) => {
  const open = (settings: Settings = {}, url?: string) =>
    openFilters(create, {initialQueryParams: DEFAULTS, ...settings}, url);
  type Page = Awaited<ReturnType<typeof open>>;
  type Row = [string, (page: Page) => unknown];

  it('has a deep link in form and filters before the first emission', async () => {
    const {shown, firstEmissions} = await open(DEBOUNCED, '/p?search=a&page=3');
    const expected = {...DEFAULTS, search: 'a', page: 3};
    expect([shown(), firstEmissions]).toEqual([expected, [expected]]);
  });

  it.each<Row>([
    ['the form', ({enter}) => enter({page: 2})],
    ['the filters', ({filters}) => filters.patch({page: 2})],
    ['the route', ({route}) => route.changeUrl({page: 2})],
    ['the URL', ({follow}) => follow('/p?page=2')],
  ])('passes a change to %s on to the others, once', async (_, change) => {
    const page = await open();
    change(page);
    await wait();
    const expected = {...DEFAULTS, page: 2};
    expect([page.shown(), page.updates]).toEqual([expected, [expected]]);
    expect([page.navigations, page.errors]).toEqual([['/p?page=2'], []]);
  });

  it('needs no router withoutRoute', async () => {
    const {group, enter} = TestBed.runInInjectionContext(() =>
      create({initialQueryParams: DEFAULTS, withoutRoute: true}),
    );
    enter({size: '20'});
    await wait();
    expect(group.filters().size).toBe(20);
  });

  it('writes nothing after the group completes', async () => {
    const {enter, group, navigations} = await open(DEBOUNCED);
    enter({search: 'a', size: 20});
    group.complete();
    await wait();
    expect([navigations, group.filters()]).toEqual([[], DEFAULTS]);
  });

  describe('what reaches the filters', () => {
    it('controls that change in one tick make one update', async () => {
      const {enter, updates, navigations} = await open();
      enter({search: 'a'});
      enter({size: 20});
      await wait();
      expect([updates.length, navigations]).toEqual([1, ['/p?search=a&size=20']]);
    });

    it.each<Row>([
      [
        'before',
        ({enter, filters}) => {
          filters.patch({size: 20});
          enter({search: 'a'});
        },
      ],
      [
        'after',
        ({enter, filters}) => {
          enter({search: 'a'});
          filters.patch({size: 20});
        },
      ],
    ])('a write from code %s input in the same tick shares its navigation', async (_, act) => {
      const page = await open();
      act(page);
      await wait();
      expect(page.navigations).toEqual(['/p?search=a&size=20']);
    });

    it('a reset of the form gives the defaults, in one update', async () => {
      const {resetForm, shown, updates, url} = await open(DEBOUNCED, '/p?search=a&page=3');
      resetForm();
      await wait();
      expect([shown(), updates, url()]).toEqual([DEFAULTS, [DEFAULTS], '/p']);
    });

    it('resetOnChange resets in the same update, unless the form sets that key too', async () => {
      const {enter, shown, updates, url} = await open({resetOnChange: ['page']}, '/p?page=3');
      enter({size: 20});
      await wait();
      expect([updates, shown().page]).toEqual([[{...DEFAULTS, size: 20}], 1]);
      enter({size: 30, page: 5});
      await wait();
      expect(url()).toBe('/p?size=30&page=5');
    });

    it('an invalid control holds its value back, while others go on', async () => {
      const {enter, shown, errorsOf, url} = await open(LONG_TEXT);
      enter({search: 'a', size: 20});
      await wait();
      expect([url(), shown().search, errorsOf('search')]).toEqual(['/p?size=20', 'a', ['check']]);
      enter({search: 'ab'});
      await wait();
      expect(url()).toBe('/p?size=20&search=ab');
    });

    it('a pending control holds its value back until its validator passes it', async () => {
      const {enter, updates} = await open({
        asyncChecks: {search: text => after(300, text !== 'x')},
      });
      enter({search: 'x'});
      await wait();
      enter({search: 'good'});
      await wait(290);
      expect(updates).toEqual([]);
      await wait();
      expect(updates).toEqual([{...DEFAULTS, search: 'good'}]);
    });

    it("every control waits while the form's own validator fails", async () => {
      const {enter, updates} = await open({formCheck: ({size, page}) => page <= size});
      enter({page: 50});
      await wait();
      enter({search: 'a'});
      await wait();
      expect(updates).toEqual([]);
      enter({size: 60});
      await wait();
      expect(updates).toEqual([{...DEFAULTS, search: 'a', size: 60, page: 50}]);
    });

    it('input that would make another filter invalid waits, without an error', async () => {
      const {enter, url, errors} = await open(
        {checks: {page: (page, {size}) => page <= size}},
        '/p?page=8',
      );
      enter({size: 5, search: 'a'});
      await wait();
      expect([url(), errors]).toEqual(['/p?page=8&search=a', []]);
      enter({page: 2});
      await wait();
      expect(url()).toBe('/p?page=2&search=a&size=5');
    });

    it.each(['13,5', 2.5, NaN])('%p stays in its control, with the error param', async value => {
      const page = await open({codecs: {size: param.integer}}, '/p?size=13');
      page.enter({size: value});
      expect(page.errorsOf('size')).toEqual(['param']);
      await wait();
      expect([page.url(), page.shown().size, page.errors]).toEqual(['/p?size=13', value, []]);
      page.enter({size: '14'});
      await wait();
      expect([page.filters().size, page.errorsOf('size')]).toEqual([14, []]);
    });

    it('a value that cannot even be written has the error param too', async () => {
      const {enter, errorsOf, navigations} = await open();
      enter({search: '\ud800'});
      await wait();
      expect([errorsOf('search'), navigations]).toEqual([['param'], []]);
    });

    it('text is read by the codec of a number or boolean, but a string stays one', async () => {
      const {enter, filters} = await open({}, '/p?inStock=true');
      enter({search: '007', size: '20', inStock: 'false'});
      await wait();
      expect(filters()).toEqual({...DEFAULTS, search: '007', size: 20});
    });

    it.each(['', null])('a control emptied to %j gives the default, and stays so', async empty => {
      const {enter, shown, errorsOf, url} = await open({}, '/p?size=20');
      enter({size: empty});
      await wait();
      expect([url(), shown().size, errorsOf('size')]).toEqual(['/p', empty, []]);
    });

    it('an emptied control gives null if its codec can express that', async () => {
      const codecs = {size: param.nullable(param.number) as never};
      const {enter, url} = await open({codecs});
      enter({size: ''});
      await wait();
      expect(url()).toBe('/p?size=null');
    });

    it.each<[string, Settings, number]>([
      ['an invalid control', LONG_TEXT, 2000],
      ['an invalid control in its debounce', {...LONG_TEXT, ...DEBOUNCED}, 100],
      ['a pending control', {asyncChecks: {search: () => after(300, false)}}, 100],
      ['an invalid form', {formCheck: ({search}) => search !== 'a'}, 2000],
    ])('disabling and enabling %s releases nothing', async (_, settings, pause) => {
      const {enter, setDisabled, navigations, errors} = await open(settings);
      enter({search: 'a'});
      await wait(pause);
      for (const disabled of [true, false]) {
        setDisabled(disabled);
        await wait();
      }
      expect([navigations, errors]).toEqual([[], []]);
    });

    it('valid input is not lost when the form is disabled for a while', async () => {
      const {enter, setDisabled, url} = await open({...LONG_TEXT, ...DEBOUNCED});
      enter({search: 'ab'});
      for (const disabled of [true, false]) {
        setDisabled(disabled);
        await wait();
      }
      expect(url()).toBe('/p?search=ab');
    });
  });

  describe('who wins while the user types', () => {
    it.each([{}, DEBOUNCED])('input survives our own slow navigations: %j', async settings => {
      const {enter, shown, gate, url} = await open(settings);
      gate.answer = () => after(300, true);
      for (const [index, letter] of Array.from('keystrokes').entries()) {
        enter({search: shown().search + letter});
        await wait(index % 2 ? 100 : 400);
      }
      await wait();
      expect([shown().search, url()]).toEqual(['keystrokes', '/p?search=keystrokes']);
    });

    it('input survives the refusal of an earlier write', async () => {
      const {enter, shown, gate, url} = await open(DEBOUNCED);
      gate.answer = ({queryParams}) => after(100, queryParams['search'] !== 'a');
      enter({search: 'a'});
      await wait(300);
      enter({search: 'ab'});
      await wait();
      expect([shown().search, url()]).toEqual(['ab', '/p?search=ab']);
    });

    it('input that returns to a refused value is tried again', async () => {
      const {enter, shown, gate, url} = await open(DEBOUNCED);
      gate.answer = () => after(100, false);
      enter({search: 'a'});
      await wait(300);
      enter({search: 'ab'});
      await wait(100);
      gate.answer = () => true;
      enter({search: 'a'});
      await wait();
      expect([shown().search, url()]).toEqual(['a', '/p?search=a']);
    });

    it('a control returns to the URL when its own write is refused', async () => {
      const {enter, shown, gate} = await open(DEBOUNCED, '/p?search=old');
      gate.answer = () => false;
      enter({search: 'new'});
      await wait();
      expect(shown().search).toBe('old');
    });

    it("input survives another filter's change, and a link that leaves the values alone", async () => {
      const {enter, filters, follow, url} = await open(DEBOUNCED);
      enter({search: 'typed'});
      filters.update(value => ({...value, size: 20}));
      await wait(10);
      follow('/p?size=20&foreign=1');
      await wait();
      expect(url()).toBe('/p?size=20&foreign=1&search=typed');
    });

    describe.each<[string, Settings]>([
      ['debounced', DEBOUNCED],
      ['invalid', {checks: {search: text => text !== 'typed'}}],
    ])('%s input', (_, settings) => {
      it.each<[string, string, Row[1]]>([
        ['Back', '/p?search=old', ({history}) => history.back()],
        ['a link that changes another filter', '/p?page=2', ({follow}) => follow('/p?page=2')],
        ['a reset', '/p', ({filters}) => filters.reset()],
        ['a write to its key', '/p', ({filters}) => filters.patch({search: ''})],
        ['clear(key)', '/p', ({group}) => group.clear('search')],
        ['clear()', '/p', ({group}) => group.clear()],
      ])('gives way to %s', async (_, expected, interrupt) => {
        const page = await open(settings, '/p?search=old');
        page.follow('/p');
        await wait();
        page.enter({search: 'typed'});
        await wait(100);
        interrupt(page);
        await wait();
        const text = expected.includes('old') ? 'old' : '';
        expect([page.url(), page.shown().search]).toEqual([expected, text]);
      });
    });
  });

  describe('activeKeys and clear', () => {
    it('activeKeys lists the filters that differ from their default, not input', async () => {
      const {activeKeys, enter, filters} = await open(LONG_TEXT, '/p?page=2&size=20');
      const before = activeKeys();
      enter({search: 'a', size: 30});
      await wait();
      expect(before).toEqual(['size', 'page']);
      expect(activeKeys()).toBe(before);
      filters.patch({size: 10, inStock: true});
      expect(activeKeys()).toEqual(['inStock', 'page']);
    });

    it('clear(...keys) returns those keys in one update, with resetOnChange', async () => {
      const {group, shown, updates, navigations} = await open(
        {resetOnChange: ['page']},
        '/p?search=a&size=20&inStock=true&page=3',
      );
      group.clear('search', 'size');
      await wait();
      const expected = {...DEFAULTS, inStock: true};
      expect([updates, shown(), navigations]).toEqual([[expected], expected, ['/p?inStock=true']]);
    });

    it('clear() leaves the path params, unless they are named or reset on change', async () => {
      const {component, visits} = pageOf(() =>
        create({
          initialParams: {org: 0, page: 1},
          initialQueryParams: {search: ''},
          resetOnChange: ['page'],
        }),
      );
      const {url} = await startApp([{path: 'org/:org/:page', component}], '/org/7/3?search=x');
      visits[0].group.clear();
      await wait();
      expect(url()).toBe('/org/7/1');
      visits[0].group.clear('org');
      await wait();
      expect(url()).toBe('/org/0/1');
    });

    it('clear() clears a matrix param, and leaves its segment', async () => {
      const {component, visits} = pageOf(() =>
        create({initialParams: {org: 0, color: ''}, initialQueryParams: {search: ''}}),
      );
      const {url} = await startApp([{path: 'org/:org', component}], '/org/7;color=red?search=x');
      visits[0].group.clear();
      await wait();
      expect(url()).toBe('/org/7');
    });

    it('clear() returns all keys, also excluded ones and those whose default is invalid', async () => {
      const {group, filters, errors} = await open(
        {excludedParams: ['size'], checks: {search: text => !!text}},
        '/p?search=a',
      );
      filters.patch({size: 20});
      group.clear();
      expect([filters(), group.activeKeys(), errors]).toEqual([DEFAULTS, [], []]);
    });
  });
});
