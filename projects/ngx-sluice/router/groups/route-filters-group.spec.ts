import {takeUntilDestroyed} from '@angular/core/rxjs-interop';
import {TestBed} from '@angular/core/testing';
import {Validators} from '@angular/forms';
import {asyncSignalGroup} from 'ngx-sluice';
import {param, routeFiltersGroup, type RouteFiltersGroupSettings} from 'ngx-sluice/router';
import {record, settle} from 'ngx-sluice/testing';
import {debounceTime, delay, distinctUntilChanged, map, of} from 'rxjs';
import {
  after,
  guarded,
  mountGroup,
  pageOf,
  startApp,
  useFakeClock,
  wait,
} from '../test-support/app';

const DEFAULTS = {search: '', size: 10, inStock: false, page: 1};
type Filters = typeof DEFAULTS;
type Settings = RouteFiltersGroupSettings<Filters>;
const DEBOUNCED: Settings = {controlOperators: {search: [debounceTime(250)]}};

async function open(settings: Settings = {}, url = '/p') {
  const {component, visits} = pageOf(() =>
    routeFiltersGroup({initialQueryParams: DEFAULTS, ...settings}),
  );
  const {gate, route} = guarded();
  const app = await startApp([{path: 'p', component, ...route}], url);
  const [{filters, form, route: routeGroup}] = visits;
  const updates = record(filters.useLazyEmissionOnce()).values;
  app.navigations.length = 0;
  return {
    ...app,
    gate,
    filters,
    form,
    route: routeGroup,
    updates,
    group: visits[0],
    ...form.controls,
  };
}

describe('on a page', () => {
  it('a deep link fills form and filters before the first emission, so there is one request', async () => {
    const task = jest.fn((filters: Filters) => of(filters.page));
    const {group} = await mountGroup(
      () => {
        const query = routeFiltersGroup({
          initialQueryParams: DEFAULTS,
          resetOnChange: ['page'],
          ...DEBOUNCED,
        });
        asyncSignalGroup<Filters, number>(list => list.useTask(task).launch.receive(query.filters));
        return query;
      },
      {url: '/?search=a&page=3'},
    );
    await settle();
    const expected = {...DEFAULTS, search: 'a', page: 3};
    expect([group.form.value, group.form.pristine]).toEqual([expected, true]);
    expect(task.mock.calls.map(([filters]) => filters)).toEqual([expected]);
  });

  it('path params are filters too', async () => {
    const {group, url} = await mountGroup(
      () => routeFiltersGroup({initialQueryParams: {page: 1}, initialParams: {shop: ''}}),
      {url: '/north', path: ':shop'},
    );
    group.form.setValue({shop: 'south', page: 2});
    await settle();
    expect([url(), group.filters()]).toEqual(['/south?page=2', {shop: 'south', page: 2}]);
  });

  it('withoutRoute needs no router, and takes values that no URL could hold', async () => {
    const group = TestBed.runInInjectionContext(() =>
      routeFiltersGroup({
        initialQueryParams: {size: 10, tags: new Set<string>()},
        withoutRoute: true,
      }),
    );
    group.form.patchValue({size: '20' as never});
    await settle();
    group.filters.patch({tags: new Set(['a'])});
    expect(group.filters()).toEqual({size: 20, tags: new Set(['a'])});
    expect(group.form.value.tags).toEqual(new Set(['a']));
    expect(() => group.route.urlTree({})).toThrow(
      expect.objectContaining({code: 'no-route'}) as Error,
    );
  });

  it('withoutRoute leaves a router alone', async () => {
    const {group, url} = await mountGroup(
      () => routeFiltersGroup({initialQueryParams: {page: 1}, withoutRoute: true}),
      {url: '/?page=5'},
    );
    expect(group.filters().page).toBe(1);
    group.filters.set({page: 2});
    await settle();
    expect(url()).toBe('/?page=5');
  });
});

describe('over time', () => {
  useFakeClock();

  it.each<[string, (app: Awaited<ReturnType<typeof open>>) => unknown]>([
    ['the form', ({page}) => page.setValue(2)],
    ['the filters', ({filters}) => filters.patch({page: 2})],
    ['the route', ({route}) => route.changeUrl({page: 2})],
    ['the URL', ({follow}) => follow('/p?page=2')],
  ])('a change to %s reaches the others, once', async (_, change) => {
    const app = await open();
    change(app);
    await wait();
    const expected = {...DEFAULTS, page: 2};
    expect([app.form.value, app.route.allParams(), app.updates]).toEqual([
      expected,
      expected,
      [expected],
    ]);
    expect(app.navigations).toEqual(['/p?page=2']);
  });

  it('excluded keys stay in filters and form, through navigations', async () => {
    const {size, filters, route, follow, navigations} = await open(
      {excludedParams: ['size']},
      '/p?size=1',
    );
    size.setValue(20);
    await wait();
    expect(navigations).toEqual([]);
    follow('/p?page=2');
    await wait();
    expect([filters().size, size.value, 'size' in route.allParams()]).toEqual([20, 20, false]);
  });

  it('control changes of one tick make one update', async () => {
    const {search, size, updates, navigations} = await open();
    search.setValue('a');
    size.setValue(20);
    await wait();
    expect([updates.length, navigations]).toEqual([1, ['/p?search=a&size=20']]);
  });

  it('form.reset() gives the defaults, in one update', async () => {
    const {form, updates, url} = await open(DEBOUNCED, '/p?search=a&page=3');
    form.reset();
    await wait();
    expect([form.value, updates, url()]).toEqual([DEFAULTS, [DEFAULTS], '/p']);
  });

  it('a disabled control keeps and follows its filter', async () => {
    const {size, search, filters} = await open({}, '/p?size=20');
    size.disable();
    search.setValue('a');
    await wait();
    expect(filters().size).toBe(20);
    filters.patch({size: 30});
    expect([size.value, size.disabled]).toEqual([30, true]);
  });

  it('nothing is written after the group completes', async () => {
    const {search, size, group, navigations} = await open(DEBOUNCED);
    search.setValue('a');
    size.setValue(20);
    group.complete();
    await wait();
    expect([navigations, group.filters()]).toEqual([[], DEFAULTS]);
  });

  describe('controlOperators', () => {
    it('sit between their control and the filters', async () => {
      const {search, size, filters} = await open({
        controlOperators: {search: [debounceTime(250), map(text => text.trim())]},
      });
      search.setValue('a ');
      size.setValue(20);
      await wait(249);
      expect(filters()).toMatchObject({search: '', size: 20});
      await wait();
      expect([filters().search, search.value]).toEqual(['a', 'a ']);
    });

    it('let the same text through again after Back', async () => {
      const {search, history, url} = await open({
        controlOperators: {search: [distinctUntilChanged()]},
      });
      search.setValue('a');
      await wait();
      history.back();
      await wait();
      search.setValue('a');
      await wait();
      expect(url()).toBe('/p?search=a');
    });

    it('report an error and go on', async () => {
      const {search, url, errors} = await open({
        controlOperators: {search: [map(text => decodeURIComponent(text))]},
      });
      search.setValue('%');
      search.setValue('a');
      await wait();
      expect([url(), errors]).toMatchObject(['/p?search=a', [{name: 'URIError'}]]);
    });
  });

  describe('onControlChange', () => {
    it('hears of control changes after their operators, and of no others', async () => {
      const onControlChange = jest.fn();
      const {search, form, filters, follow} = await open({...DEBOUNCED, onControlChange});
      filters.patch({page: 2});
      follow('/p?size=5');
      await wait();
      search.setValue('a');
      search.setValue('ab');
      await wait();
      expect(onControlChange.mock.calls).toEqual([[form, 'search', {search: 'ab'}]]);
    });

    it.each([true, false])(
      'joins what it sets to the update, with emitEvent: %s',
      async emitEvent => {
        const {size, updates, navigations} = await open(
          {
            ...DEBOUNCED,
            onControlChange: form => form.patchValue({search: '', page: 1}, {emitEvent}),
          },
          '/p?search=a&page=3',
        );
        size.setValue(20);
        await wait();
        expect([updates, navigations]).toEqual([[{...DEFAULTS, size: 20}], ['/p?size=20']]);
      },
    );
  });

  describe('controlsFlow', () => {
    const wholeForm: Settings = {controlsFlow: form => form.valueChanges.pipe(debounceTime(250))};

    it('replaces the operators and the callback, and may set other keys', async () => {
      const onControlChange = jest.fn();
      const {search, size, page, updates} = await open(
        {
          onControlChange,
          controlOperators: {search: [map(() => 'unused')]},
          controlsFlow: form =>
            form.controls.search.valueChanges.pipe(map(search => ({search, page: 1}))),
        },
        '/p?page=3',
      );
      search.setValue('a');
      size.setValue(20);
      await wait();
      expect([updates, page.value]).toEqual([[{...DEFAULTS, search: 'a'}], 1]);
      expect(onControlChange).not.toHaveBeenCalled();
    });

    it('works with resetOnChange when it gives the whole form', async () => {
      const {search, page, url} = await open({...wholeForm, resetOnChange: ['page']}, '/p?page=3');
      search.setValue('a');
      await wait();
      expect([url(), page.value]).toEqual(['/p?search=a', 1]);
    });

    it('does not undo a write that came during its debounce', async () => {
      const {search, filters, url} = await open(wholeForm);
      search.setValue('a');
      filters.patch({size: 20});
      await wait();
      expect(url()).toBe('/p?size=20&search=a');
    });

    it('may use the injection context, also after the URL has changed', async () => {
      const {search, follow, url, errors} = await open({
        controlsFlow: form => form.valueChanges.pipe(takeUntilDestroyed()),
      });
      follow('/p?page=2');
      await wait();
      search.setValue('a');
      await wait();
      expect([url(), errors]).toEqual(['/p?page=2&search=a', []]);
    });

    it('releases held input when a write satisfies the validator', async () => {
      const {form, size, page, filters} = await open(wholeForm);
      form.addValidators(() => (size.value < page.value ? {order: true} : null));
      page.setValue(50);
      await wait();
      filters.patch({size: 60});
      await wait();
      expect(filters()).toMatchObject({size: 60, page: 50});
    });

    it('drops its debounced input on Back', async () => {
      const {search, history, follow, url} = await open(wholeForm, '/p?search=old');
      follow('/p');
      await wait();
      search.setValue('typed');
      history.back();
      await wait();
      expect([url(), search.value]).toEqual(['/p?search=old', 'old']);
    });
  });

  describe('resetOnChange', () => {
    const paged = () => open({resetOnChange: ['page']}, '/p?page=3');

    it.each<[string, (app: Awaited<ReturnType<typeof open>>) => unknown]>([
      ['a control', ({size}) => size.setValue(20)],
      ['patch', ({filters}) => filters.patch({size: 20})],
      ['update', ({filters}) => filters.update(value => ({...value, size: 20}))],
      ['the route', ({route}) => route.changeUrl({size: 20})],
      ['a link from urlTree', ({route, router}) => router.navigateByUrl(route.urlTree({size: 20}))],
    ])('resets in the same update as a change through %s', async (_, change) => {
      const app = await paged();
      change(app);
      await wait();
      expect([app.updates, app.page.value]).toEqual([[{...DEFAULTS, size: 20}], 1]);
      expect(app.navigations).toEqual(['/p?size=20']);
    });

    it.each<[string, number, (app: Awaited<ReturnType<typeof open>>) => unknown]>([
      ['the form sets it too', 5, ({form}) => form.patchValue({size: 20, page: 5})],
      ['set changes it too', 5, ({filters}) => filters.set({...DEFAULTS, size: 20, page: 5})],
      ['patch names it, unchanged', 3, ({filters}) => filters.patch({size: 20, page: 3})],
      ['the change came from the URL', 3, ({follow}) => follow('/p?page=3&size=20')],
      ['nothing changes', 3, ({size}) => size.setValue(10)],
    ])('does not reset when %s', async (_, page, change) => {
      const app = await paged();
      change(app);
      await wait();
      expect([app.filters().page, app.page.value]).toEqual([page, page]);
    });
  });

  describe('validation', () => {
    it("keeps an invalid control's value in the control, while others go on", async () => {
      const {search, size, url} = await open();
      search.addValidators(Validators.minLength(3));
      search.setValue('ab');
      size.setValue(20);
      await wait();
      expect([url(), search.value]).toEqual(['/p?size=20', 'ab']);
      search.setValue('abc');
      await wait();
      expect(url()).toBe('/p?size=20&search=abc');
    });

    it('does not release invalid text because newer, debounced text is valid', async () => {
      const {search, updates} = await open(DEBOUNCED);
      search.addValidators(Validators.minLength(3));
      search.setValue('ab');
      await wait();
      search.setValue('abc');
      await wait();
      expect(updates.map(({search}) => search)).toEqual(['abc']);
    });

    it('releases held text that distinctUntilChanged will not repeat', async () => {
      const {search, url} = await open({controlOperators: {search: [distinctUntilChanged()]}});
      search.addValidators(Validators.minLength(3));
      search.setValue('ab');
      await wait();
      search.clearValidators();
      search.updateValueAndValidity();
      await wait();
      expect(url()).toBe('/p?search=ab');
    });

    it('releases pending text after a typo that was corrected within the debounce', async () => {
      const {search, url} = await open({
        controlOperators: {search: [debounceTime(50), distinctUntilChanged()]},
      });
      search.addAsyncValidators(() => after(300, null));
      search.setValue('a');
      await wait(100);
      search.setValue('ax');
      search.setValue('a');
      await wait();
      expect(url()).toBe('/p?search=a');
    });

    it('waits for an async validator', async () => {
      const {search, filters} = await open();
      search.addAsyncValidators(({value}) => after(300, value === 'bad' ? {bad: true} : null));
      search.setValue('bad');
      await wait();
      search.setValue('good');
      await wait(299);
      expect(filters().search).toBe('');
      await wait();
      expect(filters().search).toBe('good');
    });

    it("holds all changes while the form's own validator fails", async () => {
      const {form, size, page, search, updates} = await open();
      form.addValidators(() => (size.value < page.value ? {order: true} : null));
      page.setValue(50);
      await wait();
      search.setValue('a');
      await wait();
      expect(updates).toEqual([]);
      size.setValue(60);
      await wait();
      expect(updates).toEqual([{...DEFAULTS, search: 'a', size: 60, page: 50}]);
    });

    it('holds a value that its codec would not read, without an error', async () => {
      const {size, url, errors} = await open({codecs: {size: param.integer}}, '/p?size=20');
      size.setValue(2.5);
      await wait();
      expect([url(), size.value, errors]).toEqual(['/p?size=20', 2.5, []]);
    });
  });

  describe('text from a control', () => {
    it('is read by the codec of a number or boolean, but a string stays one', async () => {
      const {form, filters} = await open(
        {codecs: {size: param.oneOf([10, 20])}},
        '/p?inStock=true',
      );
      form.setValue({search: '007', size: '20', inStock: 'false', page: '2'} as never);
      await wait();
      expect(filters()).toEqual({search: '007', size: 20, inStock: false, page: 2});
    });

    it('stays in the control if unreadable', async () => {
      const {page, filters} = await open({}, '/p?page=2');
      page.setValue('2x' as never);
      await wait();
      expect([filters().page, page.value]).toEqual([2, '2x']);
    });

    it.each(['', null])('when emptied to %j, gives the default and stays empty', async empty => {
      const {size, inStock, filters, url} = await open({}, '/p?size=20&inStock=true');
      size.setValue(empty as never);
      inStock.setValue(empty as never);
      await wait();
      expect([filters(), url(), size.value]).toEqual([DEFAULTS, '/p', empty]);
    });
  });

  describe('what the user is typing', () => {
    it.each([
      ['no operators', []],
      ['a debounce', [debounceTime<string>(50)]],
      ['a delay', [delay<string>(150)]],
    ])('survives our own slow navigations, with %s', async (_, operators) => {
      const {search, gate, url} = await open({controlOperators: {search: operators}});
      gate.answer = () => after(300, true);
      for (const letter of 'keystrokes') {
        search.setValue(search.value + letter);
        await wait(100);
      }
      await wait();
      expect([search.value, url()]).toEqual(['keystrokes', '/p?search=keystrokes']);
    });

    it("survives a change to another filter, and a link that leaves the group's values alone", async () => {
      const {search, filters, follow, url} = await open(DEBOUNCED);
      search.setValue('typed');
      filters.update(value => ({...value, size: 20}));
      await wait(10);
      follow('/p?size=20&foreign=1');
      await wait();
      expect([search.value, url()]).toEqual(['typed', '/p?size=20&foreign=1&search=typed']);
    });

    it('stays deleted when slow operators deliver it late', async () => {
      const {search, url} = await open({controlOperators: {search: [delay(150)]}});
      search.setValue('a');
      await wait(100);
      search.setValue('');
      await wait();
      expect([search.value, url()]).toEqual(['', '/p']);
    });

    it('survives the refusal of an earlier write', async () => {
      const {search, gate, url} = await open(DEBOUNCED);
      gate.answer = ({queryParams}) => after(100, queryParams['search'] !== 'a');
      search.setValue('a');
      await wait(300);
      search.setValue('ab');
      await wait();
      expect([search.value, url()]).toEqual(['ab', '/p?search=ab']);
    });

    it('returns to the URL when its own write is refused', async () => {
      const {search, gate} = await open(DEBOUNCED, '/p?search=old');
      gate.answer = () => false;
      search.setValue('new');
      await wait();
      expect(search.value).toBe('old');
    });

    it.each<[string, string, (app: Awaited<ReturnType<typeof open>>) => unknown]>([
      ['Back', '/p?search=old', ({history}) => history.back()],
      ['a link that changes another filter', '/p?page=2', ({follow}) => follow('/p?page=2')],
      ['a reset', '/p', ({filters}) => filters.reset()],
      ['a write to its key', '/p', ({filters}) => filters.patch({search: ''})],
    ])('gives way to %s', async (_, expected, interrupt) => {
      const app = await open(DEBOUNCED, '/p?search=old');
      app.follow('/p');
      await wait();
      app.search.setValue('typed');
      await wait(100);
      interrupt(app);
      await wait();
      expect([app.url(), app.search.value]).toEqual([
        expected,
        expected.includes('old') ? 'old' : '',
      ]);
    });
  });
});
