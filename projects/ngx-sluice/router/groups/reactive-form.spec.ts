import {type AbstractControl, Validators} from '@angular/forms';
import {param, routeFiltersGroup, type RouteFiltersGroupSettings} from 'ngx-sluice/router';
import {record} from 'ngx-sluice/testing';
import {debounceTime, delay, map, throwError} from 'rxjs';
import {after, pageOf, startApp, useFakeClock, wait} from '../test-support/app';

useFakeClock();

const DEFAULTS = {search: '', min: 0, max: 100, page: 1};
type Settings = RouteFiltersGroupSettings<typeof DEFAULTS>;
const RANGE: Settings = {rules: [{keys: ['min', 'max'], check: ({min, max}) => min <= max}]};

async function open(settings: Settings = {}, url = '/p') {
  const {component, visits} = pageOf(() =>
    routeFiltersGroup({initialQueryParams: DEFAULTS, ...settings}),
  );
  const app = await startApp([{path: 'p', component}], url);
  const [{filters, form}] = visits;
  app.navigations.length = 0;
  return {...app, filters, form, ...form.controls};
}

describe('a change of status', () => {
  it.each<[string, (control: AbstractControl) => void]>([
    ['disable', control => control.disable()],
    ['enable', control => control.enable()],
    ['updateValueAndValidity', control => control.updateValueAndValidity()],
  ])('by %s is no input, so resetOnChange still applies', async (_, change) => {
    const {search, page, url} = await open({resetOnChange: ['page']}, '/p?page=3');
    search.setValue('a');
    change(page);
    await wait();
    expect(url()).toBe('/p?search=a');
  });

  it('does not send a value that was set silently, but updateValueAndValidity does', async () => {
    const {search, form, navigations} = await open();
    search.setValue('a', {emitEvent: false});
    form.disable();
    form.enable();
    await wait();
    expect(navigations).toEqual([]);
    search.updateValueAndValidity();
    await wait();
    expect(navigations).toEqual(['/p?search=a']);
  });

  it('does not pass an invalid value through a controlsFlow', async () => {
    const {search, form, navigations} = await open({controlsFlow: form => form.valueChanges});
    search.addValidators(Validators.minLength(3));
    search.setValue('a');
    form.disable();
    await wait();
    expect(navigations).toEqual([]);
  });

  it('does not release a value that the application has marked as invalid', async () => {
    const {search, form, navigations} = await open();
    search.setValue('taken');
    search.setErrors({taken: true});
    form.disable();
    form.disable();
    await wait();
    expect(navigations).toEqual([]);
    // Angular validates it anew, and has forgotten the mark.
    form.enable();
    await wait();
    expect(navigations).toEqual(['/p?search=taken']);
  });

  it("does not release a value that a validator finds in the form's value", async () => {
    const {min, max, form, navigations} = await open();
    form.addValidators(() =>
      (form.value.min ?? 0) > (form.value.max ?? 0) ? {order: true} : null,
    );
    min.setValue(200);
    min.disable();
    await wait();
    expect([navigations, form.value.min]).toEqual([[], undefined]);
    max.setValue(300);
    await wait();
    expect(navigations).toEqual(['/p?min=200&max=300']);
  });

  it('holds no value back that a sibling has made valid since', async () => {
    const {min, max, navigations} = await open(RANGE);
    min.setValue(200);
    min.disable();
    max.setValue(300);
    await wait();
    expect(navigations).toEqual(['/p?min=200&max=300']);
  });

  it('lets code set a disabled control to a valid value, or to its default', async () => {
    const {search, navigations} = await open({
      validators: {search: control => Validators.required(control)},
    });
    search.disable();
    for (const text of ['a', '']) {
      search.setValue(text);
      await wait();
    }
    expect(navigations).toEqual(['/p?search=a', '/p']);
  });
});

describe('the error param', () => {
  it('is about what the operators make of the input', async () => {
    const withPoint = map((text: number) => String(text).replace(',', '.') as never);
    const {min, filters} = await open({controlOperators: {min: [debounceTime(50), withPoint]}});
    min.setValue('13,5' as never);
    await wait();
    expect([filters().min, min.value, min.errors]).toEqual([13.5, '13,5', null]);
  });

  it('is not needed to hold the input back', async () => {
    const {min, navigations, errors} = await open({codecs: {min: param.integer}});
    min.clearValidators();
    min.setValue(2.5);
    await wait();
    expect([navigations, errors]).toEqual([[], []]);
  });
});

describe('the other controls of a rule', () => {
  it('run their own validators again, and tell their listeners', async () => {
    const {min, max} = await open({rules: [{keys: ['min', 'max'], check: () => true}]});
    // As Material's date range does.
    max.addValidators(() => (max.value < min.value ? {order: true} : null));
    const statuses = record(max.statusChanges).values;
    min.setValue(200);
    min.setValue(20);
    expect(statuses).toEqual(['INVALID', 'VALID']);
  });

  it('are waited for if they validate asynchronously, also under a controlsFlow', async () => {
    const {min, max, filters} = await open({
      ...RANGE,
      controlsFlow: form => form.controls.min.valueChanges.pipe(map(min => ({min}))),
    });
    max.addAsyncValidators(() => after(300, null));
    min.setValue(20);
    await wait(299);
    expect(filters().min).toBe(0);
    await wait();
    expect(filters().min).toBe(20);
  });

  it('may be set by onControlChange, without events', async () => {
    const {min, max, navigations} = await open({
      rules: [{keys: ['min', 'max'], check: ({min, max}) => min <= max}],
      onControlChange: (form, key) => {
        if (key === 'search') form.controls.max.setValue(300, {emitEvent: false});
      },
    });
    min.setValue(200);
    min.parent?.patchValue({search: 'a'} as never);
    await wait();
    expect([navigations, max.errors]).toEqual([['/p?search=a&min=200&max=300'], null]);
  });
});

describe('a controlsFlow', () => {
  it('may give a value that code has overwritten, if it answers newer input', async () => {
    const {search, filters, url} = await open({
      controlsFlow: form =>
        form.controls.search.valueChanges.pipe(map(search => ({search, page: 1}))),
    });
    filters.patch({page: 3});
    search.setValue('a');
    await wait();
    expect(url()).toBe('/p?search=a');
  });

  it('does not overwrite newer input with what it delivers late', async () => {
    const {search, url} = await open({controlsFlow: form => form.valueChanges.pipe(delay(500))});
    for (const text of ['a', 'ab', 'abc']) {
      search.setValue(text);
      await wait(100);
    }
    const shown = record(search.valueChanges).values;
    await wait(350);
    expect([search.value, shown]).toEqual(['abc', []]);
    await wait();
    expect(url()).toBe('/p?search=abc');
  });

  it('is reported once if it fails without any input', async () => {
    const {errors} = await open({controlsFlow: () => throwError(() => new RangeError())});
    expect(errors).toMatchObject([{name: 'RangeError'}]);
  });
});

it('a control that pushes into its list, and reports it, makes an ordinary change', async () => {
  const initialQueryParams = {tags: [] as string[]};
  const {component, visits} = pageOf(() =>
    routeFiltersGroup({initialQueryParams, codecs: {tags: param.list(param.string)}}),
  );
  const {navigations} = await startApp([{path: 'p', component}], '/p');
  const [group] = visits;
  const {tags} = group.form.controls;
  const push = (tag: string) => () => {
    tags.value.push(tag);
    tags.setValue(tags.value);
  };
  const reset = () => group.form.reset();
  for (const step of [
    push('a'),
    push('b'),
    () => group.clear(),
    push('c'),
    reset,
    push('d'),
    reset,
  ]) {
    step();
    await wait();
  }
  expect(navigations.slice(1)).toEqual([
    '/p?tags=a',
    '/p?tags=a,b',
    '/p',
    '/p?tags=c',
    '/p',
    '/p?tags=d',
    '/p',
  ]);
  expect(initialQueryParams).toEqual({tags: []});
});

it('a refused URL is read again when the form is validated anew', async () => {
  let pages = 2;
  const {filters, page} = await open(
    {validators: {page: control => Validators.max(pages)(control)}},
    '/p?page=7',
  );
  expect(filters().page).toBe(1);
  pages = 10;
  page.updateValueAndValidity();
  await wait();
  expect(filters().page).toBe(7);
});

it('a reset of one control gives its default, even if that is invalid', async () => {
  const {search, url} = await open(
    {validators: {search: control => Validators.required(control)}},
    '/p?search=a',
  );
  search.reset();
  await wait();
  expect(url()).toBe('/p');
});
