import type {AbstractControl, ValidatorFn} from '@angular/forms';
import {chips, routeFiltersGroup, type RouteFiltersGroupSettings} from 'ngx-sluice/router';
import {record} from 'ngx-sluice/testing';
import {pageOf, startApp, useFakeClock, wait} from '../test-support/app';
import {FILTER_GROUPS, openFilters, type SharedSettings} from '../test-support/filter-groups';

useFakeClock();

const DEFAULTS = {city: '', country: '', street: '', text: '', page: 1};
type Filters = typeof DEFAULTS;
type Settings = SharedSettings<Filters, object>;

const COUNTRIES: Record<string, string> = {Bonn: 'de', Lyon: 'fr'};
const fits = ({country, city}: Filters) => !city || COUNTRIES[city] === country;
const BONN = '/p?city=Bonn&country=de&text=a';
type Resets = Pick<Settings, 'resetOnChange' | 'dependsOn'>;
const RESETS: Resets = {resetOnChange: ['page'], dependsOn: {street: ['city'], city: ['country']}};

describe.each(FILTER_GROUPS)('%s', (_, create) => {
  const open = (settings: Settings, url = BONN) =>
    openFilters(create, {initialQueryParams: DEFAULTS, ...settings}, url);

  describe('a key that only some filters reset', () => {
    const START = {city: 'Bonn', country: 'de', street: 'Ring', text: 'a', page: 3};

    describe.each(['input', 'a write'])('after %s', kind => {
      it.each<[Partial<Filters>, Partial<Filters>]>([
        [{text: 'b'}, {page: 1}],
        [{page: 4}, {}],
        [{street: 'Weg'}, {page: 1}],
        [{city: 'Köln'}, {street: '', page: 1}],
        [{country: 'fr'}, {city: '', street: '', page: 1}],
        [
          {country: 'fr', city: 'Lyon'},
          {street: '', page: 1},
        ],
      ])('of %j resets %j, in one update', async (change, resets) => {
        const page = await open(RESETS, `${BONN}&street=Ring&page=3`);
        if (kind === 'input') page.enter(change);
        else page.filters.patch(change);
        await wait();
        const expected = {...START, ...change, ...resets};
        expect([page.updates, page.shown()]).toEqual([[expected], expected]);
      });
    });

    it('resets nothing further if the write keeps it', async () => {
      const {filters} = await open(RESETS, `${BONN}&street=Ring`);
      filters.patch({country: 'at', city: 'Bonn'});
      expect(filters()).toMatchObject({city: 'Bonn', street: 'Ring'});
    });

    it('is not reset by other input while its own cause is refused', async () => {
      const {enter, url, shown} = await open({
        ...RESETS,
        checks: {city: (_, all) => fits(all)},
        asyncChecks: {country: country => Promise.resolve(country !== 'xx')},
      });
      enter({country: 'xx', text: 'b'});
      await wait();
      enter({country: 'de'});
      await wait();
      expect([url(), shown().city]).toEqual(['/p?city=Bonn&country=de&text=b', 'Bonn']);
    });
  });

  describe.each<[string, Resets]>([
    ['any filter', {resetOnChange: ['city']}],
    ['its country', RESETS],
  ])('a required city that %s resets', (_, resets) => {
    const settings: Settings = {
      ...resets,
      rules: [{keys: ['country', 'city'], check: fits}],
      checks: {city: city => !!city},
    };

    it.each([
      ['is still empty', '/p?text=a'],
      ['has been emptied', BONN],
    ])('lets the country change when it %s', async (_, start) => {
      const {enter, updates, errorsOf} = await open(settings, start);
      enter({city: ''});
      await wait();
      enter({country: 'fr'});
      await wait();
      expect(updates).toEqual([{...DEFAULTS, country: 'fr', text: 'a'}]);
      expect(errorsOf('city')).toEqual(['check']);
    });
  });

  it('a city that nothing resets shows why its country waits', async () => {
    const {enter, errorsOf, updates} = await open({checks: {city: (_, all) => fits(all)}});
    const seen = [];
    for (const change of [{country: 'fr'}, {country: 'de'}, {country: 'fr'}, {city: 'Lyon'}]) {
      enter(change);
      await wait();
      seen.push(errorsOf('city'));
    }
    expect(seen).toEqual([['check'], [], ['check'], []]);
    expect(updates).toEqual([{...DEFAULTS, country: 'fr', city: 'Lyon', text: 'a'}]);
  });

  it.each<[string, Settings]>([
    ["the city's validator", {checks: {city: (_, all) => fits(all)}}],
    ["the form's validator", {formCheck: fits}],
  ])("a country's chip takes along only the city that %s ties to it", async (_, settings) => {
    const {group, url, errors, shown} = await open(settings);
    chips(group)()
      .find(({key}) => key === 'country')
      ?.remove();
    await wait();
    expect([url(), shown().city, errors]).toEqual(['/p?text=a', '', []]);
  });
});

describe('in a reactive form', () => {
  type Group = ReturnType<typeof routeFiltersGroup<Filters>>;
  type Tie = (group: () => Group) => {
    validators?: RouteFiltersGroupSettings<Filters>['validators'];
    add?: (form: Group['form']) => void;
  };
  const errorIn = (form: AbstractControl | null) =>
    !form || fits(form.getRawValue() as Filters) ? null : {elsewhere: true};
  const bySibling: ValidatorFn = ({parent}) => errorIn(parent);

  async function open(tie: Tie, resets?: Resets) {
    const {component, visits} = pageOf(() => {
      const owner = {} as {group: Group};
      const {validators, add} = tie(() => owner.group);
      owner.group = routeFiltersGroup({initialQueryParams: DEFAULTS, validators, ...resets});
      add?.(owner.group.form);
      return owner.group;
    });
    const app = await startApp([{path: 'p', component}], BONN);
    const [group] = visits;
    const updates = record(group.filters).values;
    await wait();
    updates.length = 0;
    const choose = (change: Partial<Filters>) => {
      group.form.patchValue(change);
      return wait();
    };
    return {...app, group, form: group.form, updates, choose};
  }

  describe.each<[string, Tie]>([
    ['reads its sibling', () => ({validators: {city: bySibling}})],
    [
      'reads the form by a variable',
      group => ({
        validators: {
          city: ({value}) =>
            !value || COUNTRIES[value as string] === group().form.controls.country.value
              ? null
              : {elsewhere: true},
        },
      }),
    ],
    ['is added later', () => ({add: form => form.controls.city.addValidators(bySibling)})],
    ['belongs to the group', () => ({add: form => form.addValidators(errorIn)})],
    [
      "belongs to the group, and sets the city's errors",
      () => ({
        add: form =>
          form.addValidators(() => {
            form.controls.city.setErrors(errorIn(form));
            return null;
          }),
      }),
    ],
  ])('a validator that ties city to country, and %s,', (_, tie) => {
    it('lets another country reset the city', async () => {
      const {choose, form, updates} = await open(tie, RESETS);
      await choose({country: 'fr'});
      const expected = {...DEFAULTS, country: 'fr', text: 'a'};
      expect([updates, form.value, form.valid]).toEqual([[expected], expected, true]);
    });

    it('makes the form invalid for as long as the two disagree', async () => {
      const {choose, form, url} = await open(tie);
      await choose({country: 'fr'});
      expect(form.valid).toBe(false);
      await choose({country: 'de'});
      expect([form.valid, url()]).toEqual([true, BONN]);
    });

    it('takes a write and Back that change both, each in one update', async () => {
      const {group, history, form, updates, errors} = await open(tie);
      group.filters.patch({city: 'Lyon', country: 'fr'});
      await wait();
      expect(form.valid).toBe(true);
      history.back();
      await wait();
      expect([updates.map(({city}) => city), form.valid, errors]).toEqual([
        ['Lyon', 'Bonn'],
        true,
        [],
      ]);
    });

    it("lets the country's chip be removed", async () => {
      const {group, form, url, errors} = await open(tie);
      chips(group)()[1].remove();
      await wait();
      expect([url(), form.valid, errors]).toEqual(['/p?text=a', true, []]);
    });
  });

  it("input neither repeats a sibling's async validator nor drops errors that were set on it", async () => {
    const {choose, form} = await open(() => ({validators: {city: bySibling}}));
    const check = jest.fn(() => Promise.resolve(null));
    form.controls.city.addAsyncValidators(check);
    form.controls.street.setErrors({unknown: true});
    await choose({text: 'b'});
    expect([check.mock.calls, form.controls.street.errors]).toEqual([[], {unknown: true}]);
  });

  it('a disabled city gives way to a country in which it is invalid', async () => {
    const {choose, form, url} = await open(() => ({validators: {city: bySibling}}));
    form.controls.city.disable();
    await choose({country: 'fr'});
    expect([url(), form.controls.city.value]).toEqual(['/p?country=fr&text=a', '']);
  });
});
