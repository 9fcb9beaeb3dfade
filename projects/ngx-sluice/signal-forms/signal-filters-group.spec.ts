import {Component, resource, signal} from '@angular/core';
import {
  applyEach,
  debounce,
  hidden,
  min,
  minLength,
  validateAsync,
  validateStandardSchema,
} from '@angular/forms/signals';
import {RouterLink} from '@angular/router';
import {param} from 'ngx-sluice/router';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';
import {z} from 'zod';
import {pageOf, startApp, useFakeClock, wait} from '../router/test-support/app';

useFakeClock();

async function open<G>(create: () => G, url = '/p') {
  const {component, visits} = pageOf(create);
  return {...(await startApp([{path: 'p', component}], url)), group: visits[0]};
}

it('takes frozen rows, and gives the filters rows without the tags of Signal Forms', async () => {
  const rows = Object.freeze([Object.freeze({id: 1})]) as {id: number}[];
  const {group, errors} = await open(() =>
    signalFiltersGroup({
      initialQueryParams: {rows},
      schema: path => applyEach(path.rows, row => min(row.id, 1)),
    }),
  );
  group.form.rows[0].id().value.set(2);
  await wait();
  expect(group.filters().rows.map(row => Reflect.ownKeys(row))).toEqual([['id']]);
  expect(group.filters().rows).toEqual([{id: 2}]);

  group.form.rows[0].id().value.set(0);
  await wait();
  expect(group.filters().rows).toEqual([{id: 2}]);
  group.clear();
  expect([group.form.rows[0].id().value(), errors]).toEqual([1, []]);
});

it('has a field for a filter that is undefined, which holds null', async () => {
  const {group, url} = await open(() =>
    signalFiltersGroup({initialQueryParams: {note: undefined}, codecs: {note: param.string}}),
  );
  const {value} = group.form.note();
  expect(value()).toBeNull();
  for (const empty of [null, undefined as never]) {
    value.set('a');
    await wait();
    expect(url()).toBe('/p?note=a');
    value.set(empty);
    await wait();
    expect([url(), group.filters().note, value()]).toEqual(['/p', undefined, null]);
  }
});

it('drops debounced input inside an object, and leaves its field pristine', async () => {
  const {group, url} = await open(() =>
    signalFiltersGroup({
      initialQueryParams: {range: {min: 0, max: 9}},
      schema: path => debounce(path.range.min, 250),
    }),
  );
  const field = group.form.range.min();
  field.controlValue.set(5);
  group.clear();
  await wait();
  expect([url(), field.controlValue(), field.dirty()]).toEqual(['/p', 0, false]);
});

it('takes debounced input at once when its field loses focus', async () => {
  const {group} = await open(() =>
    signalFiltersGroup({initialQueryParams: {text: ''}, schema: path => debounce(path.text, 250)}),
  );
  group.form.text().controlValue.set('a');
  group.form.text().markAsTouched();
  await wait(0);
  expect(group.filters().text).toBe('a');
});

it('does not release invalid input by hiding its field', async () => {
  const hide = signal(false);
  const {group, url} = await open(() =>
    signalFiltersGroup({
      initialQueryParams: {text: ''},
      schema: path => {
        minLength(path.text, 2);
        hidden(path.text, () => hide());
      },
    }),
  );
  group.form.text().value.set('a');
  hide.set(true);
  await wait();
  expect(url()).toBe('/p');
});

it("runs an async validator once for each of the form's values, and for no others", async () => {
  const asked: string[] = [];
  const {follow} = await open(
    () =>
      signalFiltersGroup({
        initialQueryParams: {text: '', page: 1},
        rules: [{keys: ['text', 'page'], check: ({page}) => page < 9}],
        schema: path =>
          validateAsync(path.text, {
            params: ({value}) => value(),
            factory: params =>
              resource({params, loader: ({params}) => Promise.resolve(asked.push(params))}),
            onSuccess: () => null,
            onError: () => null,
          }),
      }),
    '/p?text=a',
  );
  follow('/p?text=refused&page=9');
  await wait();
  expect(asked).toEqual(['a', '']);
});

it.each([
  ['one key', '/p?min=-1&max=5', {min: 0, max: 5}],
  ['the whole form', '/p?min=7&max=5', {min: 0, max: 9}],
])('gives the defaults for a URL that fails a Standard Schema for %s', async (_, url, expected) => {
  const range = z.object({min: z.number().min(0), max: z.number()}).refine(r => r.min <= r.max);
  const {group} = await open(
    () =>
      signalFiltersGroup({
        initialQueryParams: {min: 0, max: 9},
        schema: path => validateStandardSchema(path, range),
      }),
    url,
  );
  expect(group.filters()).toEqual(expected);
});

it('urlTree can ask the schema from a template', async () => {
  @Component({
    imports: [RouterLink],
    template: `
      @for (page of [0, 2]; track page) {
        <a [routerLink]="query.route.urlTree({page})">Page</a>
      }
    `,
  })
  class Page {
    readonly query = signalFiltersGroup({
      initialQueryParams: {page: 1},
      schema: path => min(path.page, 1),
    });
  }
  const {fixture, errors} = await startApp([{path: 'p', component: Page}], '/p');
  const links = (fixture.nativeElement as HTMLElement).querySelectorAll('a');
  expect(Array.from(links, link => link.getAttribute('href'))).toEqual(['/p', '/p?page=2']);
  expect([errors, jest.getTimerCount()]).toEqual([[], 0]);
});
