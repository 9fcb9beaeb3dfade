import {signal} from '@angular/core';
import {after, pageOf, startApp, useFakeClock, wait} from '../test-support/app';
import {FILTER_GROUPS, openFilters, type SharedSettings} from '../test-support/filter-groups';

useFakeClock();

const DEFAULTS = {country: '', city: '', page: 1};
type Filters = typeof DEFAULTS;
type Settings = SharedSettings<Filters, object>;

const CITIES: Record<string, string[]> = {'': [], de: ['Bonn'], fr: ['Lyon'], xx: []};
const fits = ({country, city}: Filters) => !city || CITIES[country].includes(city);
const BONN = '/p?country=de&city=Bonn';

describe.each(FILTER_GROUPS)('%s', (_, create) => {
  const open = (settings: Settings, url?: string) =>
    openFilters(create, {initialQueryParams: DEFAULTS, ...settings}, url);

  describe.each<[string, Settings]>([
    ['a rule', {rules: [{keys: ['country', 'city'], check: fits}]}],
    ["the city's validator", {checks: {city: (_, all) => fits(all)}}],
    ["the country's validator", {checks: {country: (_, all) => fits(all)}}],
    ["the form's validator", {formCheck: fits}],
    ['a validator that requires it', {checks: {city: (city, all) => !!city && fits(all)}}],
  ])('a city that is tied to its country by %s, and reset by it,', (_, tie) => {
    const settings: Settings = {...tie, resetOnChange: ['city']};

    it('gives way to another country, in one update', async () => {
      const {enter, updates, shown, navigations, errors, errorsOf} = await open(settings, BONN);
      enter({country: 'fr'});
      await wait();
      const expected = {...DEFAULTS, country: 'fr'};
      expect([updates, shown(), navigations]).toEqual([[expected], expected, ['/p?country=fr']]);
      expect([errors, errorsOf('country')]).toEqual([[], []]);
    });

    it('is judged as it is if it was entered too', async () => {
      const {enter, url} = await open(settings, '/p?country=xx');
      enter({country: 'fr', city: 'Bonn'});
      await wait();
      expect(url()).not.toContain('country=fr&city=Bonn');
      enter({city: 'Lyon'});
      await wait();
      expect(url()).toBe('/p?country=fr&city=Lyon');
    });

    it('stays while an async validator refuses the country, and is shown again after', async () => {
      const asyncChecks = {country: (country: string) => after(100, country !== 'xx')};
      const {enter, updates, shown, url} = await open({...settings, asyncChecks}, BONN);
      for (const country of ['xx', 'de']) {
        enter({country});
        await wait();
      }
      expect([updates, shown().city]).toEqual([[], 'Bonn']);
      enter({country: 'fr'});
      await wait();
      expect([updates.length, url()]).toEqual([1, '/p?country=fr']);
    });
  });

  it('input that is invalid in any case resets nothing', async () => {
    const {enter, shown, updates} = await open(
      {resetOnChange: ['page'], checks: {city: city => city.length !== 1}},
      '/p?page=3',
    );
    enter({city: 'B'});
    await wait();
    expect([shown().page, updates]).toEqual([3, []]);
  });

  describe('a limit that moves', () => {
    async function openPages(url: string, limit: number) {
      const pages = signal(limit);
      const page = await open({checks: {page: page => page <= pages()}}, url);
      const setPages = (count: number) => {
        pages.set(count);
        return wait();
      };
      return {...page, setPages};
    }

    it('lets in the value of the URL that it had refused', async () => {
      const {setPages, follow, history, filters, shown, route, url} = await openPages(
        '/p?page=7',
        10,
      );
      follow('/p?country=de');
      await setPages(2);
      history.back();
      await wait();
      await setPages(3);
      expect([filters().page, route.invalidParams()]).toEqual([1, [{key: 'page', text: '7'}]]);
      await setPages(10);
      expect([url(), filters().page, shown().page]).toEqual(['/p?page=7', 7, 7]);
      expect(route.invalidParams()).toEqual([]);
    });

    type Page = Awaited<ReturnType<typeof openPages>>;

    it.each<[string, (page: Page) => unknown, string]>([
      ['clear()', ({group}) => group.clear(), '/p'],
      ['a write of the default', ({filters}) => filters.patch({page: 1}), '/p'],
      ['a reset of the form', ({resetForm}) => resetForm(), '/p'],
      ['other input', ({enter}) => enter({city: 'a'}), '/p?city=a'],
    ])('does not bring a refused value back after %s', async (_, overrule, expected) => {
      const page = await openPages('/p?page=7', 2);
      page.gate.answer = () => after(100, true);
      overrule(page);
      await wait(10);
      await page.setPages(10);
      expect([page.url(), page.filters().page]).toEqual([expected, 1]);
      expect(page.updates.filter(({page}) => page !== 1)).toEqual([]);
    });

    it('has a link to the default lead away from the refused value', async () => {
      const {route} = await openPages('/p?page=7', 2);
      expect([route.urlTree({page: 1}), route.urlTree({})].map(String)).toEqual([
        '/p',
        '/p?page=7',
      ]);
    });

    it('does not bring a refused path param back after its reset', async () => {
      const pages = signal(2);
      const {component, visits} = pageOf(() =>
        create({
          initialParams: {page: 1},
          initialQueryParams: {text: ''},
          resetOnChange: ['page'],
          checks: {page: page => page <= pages()},
        }),
      );
      const {url} = await startApp([{path: 'p/:page', component}], '/p/7');
      visits[0].enter({text: 'a'});
      await wait();
      pages.set(10);
      await wait();
      expect([url(), visits[0].group.filters().page]).toEqual(['/p/1?text=a', 1]);
    });

    it('does not take back a value that is in use, also not after a write or a link', async () => {
      const {setPages, filters, follow, url} = await openPages('/p?page=7', 10);
      await setPages(1);
      filters.patch({city: 'a'});
      await wait();
      expect([url(), filters().page]).toEqual(['/p?page=7&city=a', 7]);
      follow('/p?page=7&city=b');
      await wait();
      expect(filters()).toMatchObject({city: 'b', page: 7});
    });

    it('is asked again for a write that it has refused, though it is no signal', async () => {
      let pages = 2;
      const {filters} = await open({checks: {page: page => page <= pages}});
      filters.patch({page: 7});
      pages = 10;
      filters.patch({page: 7});
      expect(filters().page).toBe(7);
    });

    it('may be in a rule', async () => {
      const pages = signal(2);
      const {filters} = await open(
        {rules: [{keys: ['page'], check: ({page}) => page <= pages()}]},
        '/p?page=7',
      );
      expect(filters().page).toBe(1);
      pages.set(10);
      await wait();
      expect(filters().page).toBe(7);
    });
  });

  it('a link and a write are judged while the form is disabled', async () => {
    const settings: Settings = {checks: {page: page => page <= 100}};
    const {setDisabled, follow, filters, updates, errors} = await open(settings);
    setDisabled(true);
    follow('/p?page=5000');
    await wait();
    filters.patch({page: 6000});
    await wait();
    expect([updates, errors]).toMatchObject([[], [{code: 'unwritable-param'}]]);
  });

  it.each<[string, Settings]>([
    ['its filter', {checks: {city: city => !!city}}],
    ['the form', {formCheck: ({city}) => !!city}],
  ])('a reset of the form gives a default that is invalid for %s', async (_, settings) => {
    const {resetForm, enter, url, updates} = await open(settings, BONN);
    enter({city: ''});
    await wait();
    expect(updates).toEqual([]);
    resetForm();
    await wait();
    expect([url(), updates]).toEqual(['/p', [DEFAULTS]]);

    for (const city of ['Lyon', '']) {
      enter({city});
      await wait();
    }
    expect(url()).toBe('/p?city=Lyon');
  });

  it('a reset of the form drops debounced input', async () => {
    const {resetForm, enter, url, shown} = await open({debounced: ['city']}, '/p?page=2');
    enter({city: 'typed'});
    resetForm();
    await wait();
    expect([url(), shown()]).toEqual(['/p', DEFAULTS]);
  });
});
