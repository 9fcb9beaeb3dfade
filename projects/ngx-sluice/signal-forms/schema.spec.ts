import {
  Component,
  computed,
  inject,
  Injectable,
  input,
  resource,
  signal,
  type Type,
} from '@angular/core';
import {TestBed} from '@angular/core/testing';
import {
  applyWhen,
  debounce,
  disabled,
  FormField,
  FormRoot,
  hidden,
  type LogicFn,
  max,
  minLength,
  readonly,
  type SchemaPath,
  type SchemaPathTree,
  submit,
  validate,
  validateAsync,
  validateStandardSchema,
} from '@angular/forms/signals';
import {RouterLink} from '@angular/router';
import type {StandardSchemaV1} from '@standard-schema/spec';
import {NgStore, provideNgStore} from 'ngx-sluice';
import {query, queryGroup} from 'ngx-sluice/query';
import {signalFiltersGroup} from 'ngx-sluice/signal-forms';
import {record} from 'ngx-sluice/testing';
import {after, pageOf, startApp, useFakeClock, wait} from '../router/test-support/app';
import {isStable} from '../router/test-support/stability';
import {FakeSource} from '../test-support/fake-source';

useFakeClock();

const DEFAULTS = {text: '', size: 10};
type Filters = typeof DEFAULTS;
type Path = SchemaPathTree<Filters>;

async function open(schema: (path: Path) => void, url = '/p') {
  const {component, visits} = pageOf(() => {
    const group = signalFiltersGroup({initialQueryParams: DEFAULTS, schema});
    return {group, requests: record(group.filters).values};
  });
  return {...(await startApp([{path: 'p', component}], url)), ...visits[0]};
}

describe.each(['store', 'component'])(
  'a schema that reads members declared below it, in a %s,',
  kind => {
    interface Below {
      list: {isLoading(): boolean};
      limits: {size: number};
      limit: number;
    }
    let pages = 0;

    async function load(schema: (path: Path, owner: Below) => void, url: string, stored?: string) {
      const requests: Filters[] = [];
      const createSearch = (owner: Below) =>
        signalFiltersGroup({
          initialQueryParams: DEFAULTS,
          remember: {in: new FakeSource(stored)},
          schema: path => schema(path, owner),
        });
      const createQuery = () => query((filters: Filters) => after(100, requests.push(filters)));

      @Injectable()
      class Store extends NgStore {
        readonly search = createSearch(this);
        readonly list: Below['list'] = queryGroup(createQuery(), this.search.filters);
        readonly limits = {size: 100};
        readonly limit: number = 100;
      }
      @Component({
        template: '',
        host: {'data-page': `${kind}${++pages}`},
        providers: [provideNgStore(Store)],
      })
      class StorePage {
        readonly store = inject(Store);
      }
      @Component({template: '', host: {'data-fields': `${kind}${pages}`}})
      class FieldsPage {
        readonly search = createSearch(this);
        readonly list: Below['list'] = queryGroup(createQuery(), this.search.filters);
        readonly limits = {size: 100};
        readonly limit: number = 100;
      }
      const component: Type<unknown> = kind === 'store' ? StorePage : FieldsPage;
      return {...(await startApp([{path: 'p', component}], url)), requests};
    }

    describe.each<[string, (path: Path, owner: Below) => void]>([
      [
        'to disable the form',
        (path, owner) => {
          disabled(path, () => owner.list.isLoading());
          max(path.size, 100);
        },
      ],
      ['for a limit', (path, owner) => max(path.size, () => owner.limits.size)],
      [
        'for a limit that is undefined at first',
        (path, owner) => max(path.size, () => owner.limit),
      ],
      [
        'for a check that fails at first',
        (path, owner) =>
          validate(path.size, ({value}) => (value() <= owner.limit ? null : {kind: 'big'})),
      ],
      [
        'for a condition',
        (path, owner) =>
          applyWhen(
            path.size,
            () => owner.limits.size > 0,
            size => {
              readonly(size);
              max(size, 100);
            },
          ),
      ],
    ])('%s', (_, schema) => {
      it.each([
        ['a deep link', '/p?text=a&size=20', undefined, 20],
        ['an invalid deep link', '/p?text=a&size=5000', undefined, 10],
        ['remembered filters', '/p', 'text=a&size=20', 20],
        ['invalid remembered filters', '/p', 'text=a&size=5000', 10],
      ])('loads %s once', async (_, url, stored, size) => {
        const {requests, errors} = await load(schema, url, stored);
        expect([requests, errors]).toEqual([[{text: 'a', size}], []]);
      });
    });
  },
);

it('a schema may read a required input', async () => {
  @Component({selector: 'app-list', template: ''})
  class List {
    readonly limit = input.required<number>();
    readonly search = signalFiltersGroup({
      initialQueryParams: DEFAULTS,
      schema: path => max(path.size, () => this.limit()),
    });
  }
  const {errors} = await startApp([{path: 'p', children: []}], '/p?size=5000');
  const fixture = TestBed.createComponent(List);
  await Promise.resolve();
  fixture.componentRef.setInput('limit', 100);
  fixture.detectChanges();
  expect([fixture.componentInstance.search.filters().size, errors]).toEqual([10, []]);
});

it('a schema that goes on throwing is reported, and gives the default', async () => {
  const missing = undefined as unknown as {size: number};
  const {group, errors} = await open(
    path => validate(path.size, ({value}) => (value() > 10 && missing.size ? {kind: 'big'} : null)),
    '/p?size=20',
  );
  expect(group.filters()).toEqual(DEFAULTS);
  expect(errors[0]).toBeInstanceOf(TypeError);
});

describe.each<[string, (path: SchemaPath<unknown>, when: LogicFn<unknown, boolean>) => void]>([
  ['disabled', disabled],
  ['hidden', hidden],
  ['read-only', readonly],
])('a field that is %s', (_, skip) => {
  it.each([
    ['gives way to input that makes it invalid', 42, 10],
    ['keeps a value that stays valid', 20, 20],
  ])('%s', async (_, before, size) => {
    const {group, requests, errors} = await open(path => {
      skip(path.size, context => context.valueOf(path.text) !== 'shoes');
      max(path.size, context => (context.valueOf(path.text) === 'shoes' ? 50 : 30));
    }, `/p?text=shoes&size=${before}`);
    group.form.text().value.set('books');
    await wait();
    const expected = {text: 'books', size};
    expect([requests.slice(1), group.form().value(), errors]).toEqual([[expected], expected, []]);
  });

  it('lets no invalid link in', async () => {
    const {group, requests} = await open(path => {
      skip(path.size, () => true);
      max(path.size, 100);
    }, '/p?size=5000');
    expect(requests).toEqual([DEFAULTS]);
    expect(group.route.invalidParams()).toEqual([{key: 'size', text: '5000'}]);
  });

  it('does not let in a link that the whole form has refused', async () => {
    const isLoading = signal(false);
    const {requests, follow} = await open(path => {
      skip(path, () => isLoading());
      validate(path, ({value}) => (value().size > 100 ? {kind: 'big'} : null));
    }, '/p?size=5000');
    isLoading.set(true);
    follow('/p?size=5000&other=1');
    await wait();
    expect(requests).toEqual([DEFAULTS]);
  });

  it.each<[string, (path: Path) => void]>([
    ['at once', path => minLength(path.text, 2)],
    [
      'later',
      path =>
        validateAsync(path.text, {
          params: ({value}) => value() || undefined,
          factory: params => resource({params, loader: () => after(50, true)}),
          onSuccess: () => ({kind: 'taken'}),
          onError: () => null,
        }),
    ],
  ])('does not release input that was refused %s', async (_, refuse) => {
    const isLoading = signal(false);
    const {group, requests, errors} = await open(path => {
      skip(path.text, () => isLoading());
      refuse(path);
    });
    group.form.text().value.set('a');
    await wait();
    isLoading.set(true);
    await wait();
    expect([requests, errors]).toEqual([[DEFAULTS], []]);
  });
});

describe('a field that turns read-only during its debounce', () => {
  it.each([
    ['good', [DEFAULTS, {...DEFAULTS, text: 'good'}]],
    ['bad', [DEFAULTS]],
  ])('waits for its async validator, which judges %p once', async (text, expected) => {
    const isLoading = signal(false);
    const loader = jest.fn(({params}: {params: string}) => after(50, params === 'good'));
    const {group, requests} = await open(path => {
      debounce(path.text, 250);
      readonly(path.text, () => isLoading());
      validateAsync(path.text, {
        params: ({value}) => value() || undefined,
        factory: params => resource({params, loader}),
        onSuccess: isKnown => (isKnown ? null : {kind: 'unknown'}),
        onError: () => null,
      });
    });
    group.form.text().controlValue.set(text);
    await wait(100);
    isLoading.set(true);
    await wait();
    expect([requests, loader.mock.calls]).toEqual([[DEFAULTS], []]);
    isLoading.set(false);
    await wait();
    expect([requests, loader.mock.calls.length]).toEqual([expected, 1]);
  });

  it('has its input in the filters for the action of submit()', async () => {
    const isLoading = signal(false);
    const {group} = await open(path => {
      debounce(path.text, 250);
      readonly(path, () => isLoading());
    });
    group.form.text().controlValue.set('a');
    isLoading.set(true);
    await wait(50);
    const seen: string[] = [];
    await submit(group.form, () => Promise.resolve(void seen.push(group.filters().text)));
    expect(seen).toEqual(['a']);
  });
});

it('a read-only field takes a valid value, as a picker gives it', async () => {
  const {group, url} = await open(path => {
    readonly(path.size);
    max(path.size, 100);
  });
  group.form.size().value.set(20);
  await wait();
  expect(url()).toBe('/p?size=20');
});

it('an async Standard Schema runs once for one input', async () => {
  const check = jest.fn((value: unknown) => after(50, {value: value as Filters}));
  const schema: StandardSchemaV1<Filters> = {
    '~standard': {version: 1, vendor: 'test', validate: check},
  };
  const {group, url} = await open(path => validateStandardSchema(path, schema));
  check.mockClear();
  group.form.text().value.set('a');
  await wait();
  expect([url(), check.mock.calls.length]).toEqual(['/p?text=a', 1]);
});

it('an async Standard Schema runs once for the values after a reset', async () => {
  const check = jest.fn((value: unknown) => after(50, {value: value as Filters}));
  const schema: StandardSchemaV1<Filters> = {
    '~standard': {version: 1, vendor: 'test', validate: check},
  };
  const {component, visits} = pageOf(() =>
    signalFiltersGroup({
      initialQueryParams: DEFAULTS,
      resetOnChange: ['size'],
      schema: path => validateStandardSchema(path, schema),
    }),
  );
  await startApp([{path: 'p', component}], '/p?size=20');
  check.mockClear();
  visits[0].form.text().value.set('a');
  await wait();
  expect(check.mock.calls).toEqual([[{text: 'a', size: 20}], [{text: 'a', size: 10}]]);
});

it('a page comes to rest that asks for links while its URL is refused', async () => {
  const pages = signal(2);
  @Component({
    imports: [RouterLink],
    template: `
      @for (size of [1, 2, 3]; track size) {
        <a [routerLink]="search.route.urlTree({size})">{{ shown() }}</a>
      }
    `,
  })
  class Page {
    readonly search = signalFiltersGroup({
      initialQueryParams: {size: 1},
      schema: path => max(path.size, () => pages()),
    });
    readonly shown = computed(() => this.search.filters().size);
  }
  const {fixture, errors} = await startApp([{path: 'p', component: Page}], '/p?size=7');
  expect([isStable(), jest.getTimerCount()]).toEqual([true, 0]);
  pages.set(9);
  await wait();
  expect([(fixture.nativeElement as HTMLElement).textContent, errors]).toEqual(['777', []]);
});

describe('input that is being debounced', () => {
  it('is in the filters when the action of submit() runs', async () => {
    const {group, requests} = await open(path => debounce(path, 250));
    group.form.text().controlValue.set('a');
    group.form.size().controlValue.set(20);
    const seen: Filters[] = [];
    await submit(group.form, () => Promise.resolve(void seen.push(group.filters())));
    await wait();
    const expected = {text: 'a', size: 20};
    expect([seen, requests]).toEqual([[expected], [DEFAULTS, expected]]);
  });

  it('is taken by Enter in a form with formRoot', async () => {
    @Component({
      imports: [FormField, FormRoot],
      template: '<form [formRoot]="search.form"><input [formField]="search.form.text" /></form>',
    })
    class Page {
      readonly search = signalFiltersGroup({
        initialQueryParams: DEFAULTS,
        schema: path => debounce(path.text, 250),
      });
    }
    const {fixture, url, errors} = await startApp([{path: 'p', component: Page}], '/p');
    const field = (fixture.nativeElement as HTMLElement).querySelector('input') as HTMLInputElement;
    field.value = 'a';
    field.dispatchEvent(new Event('input'));
    field.form?.requestSubmit();
    await wait(10);
    expect([url(), errors]).toEqual(['/p?text=a', []]);
  });
});
