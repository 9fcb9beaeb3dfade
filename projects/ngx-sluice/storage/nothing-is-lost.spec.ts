import {FormControl, FormGroup} from '@angular/forms';
import {SluiceError, state} from 'ngx-sluice';
import {formSource} from 'ngx-sluice/forms';
import {localStoragePart, sessionStoragePart, type StoragePartOptions} from 'ngx-sluice/storage';
import {settle} from 'ngx-sluice/testing';
import {config} from 'rxjs';
import {z} from 'zod';
import {clearBrowserStores, connected, writeFromAnotherTab} from '../test-support/storage';

afterEach(clearBrowserStores);

const fail = () => {
  throw new Error('Boom');
};
const reject = () => Promise.reject(new Error('Late'));

describe.each([
  ['localStorage', localStoragePart],
  ['sessionStorage', sessionStoragePart],
] as const)('%s', (name, part) => {
  const area = window[name];

  describe.each<[string, string, StoragePartOptions<unknown>, string, string]>([
    ['empty text', '', {}, 'storage-corrupt', 'not valid JSON'],
    ['cut-off JSON', '{"a":[1,', {}, 'storage-corrupt', 'not valid JSON'],
    ['a cut-off envelope', 'v1:', {version: 1}, 'storage-corrupt', 'not valid JSON'],
    ['a newer version', 'v3:1', {version: 2}, 'storage-newer', 'version 3'],
    ['a version where none is known', 'v1:1', {}, 'storage-newer', 'version 1'],
    ['an old version with no way up', '1', {version: 1}, 'storage-migration', 'no migrate'],
    ['a migration that throws', '1', {version: 1, migrate: fail}, 'storage-migration', 'Boom'],
    ['an empty migration', '1', {version: 1, migrate: jest.fn()}, 'storage-migration', 'nothing'],
    ['an async migration', '1', {version: 1, migrate: reject}, 'storage-migration', 'synchronous'],
    ['a failed schema', '{"a":1}', {schema: z.object({a: z.string()})}, 'storage-schema', 'at a'],
    [
      'a schema that throws',
      '1',
      {schema: {'~standard': {version: 1, vendor: 'test', validate: fail}}},
      'storage-schema',
      'Boom',
    ],
    [
      'an async schema',
      '1',
      {schema: z.number().refine(() => Promise.resolve(true))},
      'async-schema',
      'synchronous',
    ],
  ])('with %s', (_, text, options, code, cause) => {
    it('starts on the default, names key and cause, and keeps the text until a real change', async () => {
      area.setItem('key', text);
      const {value, errors, codes} = connected<unknown>({n: 0}, part('key', options));
      value.set({n: 0});
      await settle();

      expect(value()).toEqual({n: 0});
      expect(codes()).toEqual([code]);
      expect(errors[0]).toBeInstanceOf(SluiceError);
      expect(errors[0].message).toMatch(new RegExp(`^${name} "key" .*${cause}`));
      expect(area.getItem('key')).toBe(text);

      value.set('changed');
      await settle();
      expect(area.getItem('key')).toMatch(/"changed"$/);
    });

    it('keeps both the value and the text when that comes from another tab', async () => {
      const {value, codes} = connected<unknown>('default', part('key', options));
      value.set('in use');
      await settle();

      writeFromAnotherTab(area, 'key', text);
      await settle();

      expect([value(), area.getItem('key'), codes()]).toEqual(['in use', text, [code]]);
    });
  });

  const cycle: unknown[] = [];
  cycle.push(cycle);

  it.each<[unknown, string]>([
    [{id: 1n}, '"id" is of type BigInt'],
    [cycle, 'circular'],
    [{price: NaN}, '"price" is NaN'],
    [-Infinity, 'the value is -Infinity'],
    [{run: fail}, '"run" is of type Function'],
    [[Symbol()], '"0" is of type Symbol'],
    [new Map([[1, 2]]), 'of type Map'],
    [{ids: new Set([1])}, '"ids" is of type Set'],
    [{file: new Blob()}, '"file" is of type Blob'],
    [[1, undefined], '"1" is undefined'],
    [{at: new Date(NaN)}, '"at" is an invalid Date'],
    [{toJSON: () => undefined}, 'the value is undefined'],
  ])('keeps in memory what JSON cannot hold (%#)', async (unfit, cause) => {
    const {value, errors, codes} = connected<unknown>({old: 1, absent: undefined}, part('key'));
    value.set(unfit);
    await settle();

    expect(value()).toBe(unfit);
    expect(codes()).toEqual(['storage-unserializable']);
    expect(errors[0].message).toContain(cause);
    expect(area.getItem('key')).toBe('{"old":1}');
  });

  it('works in memory while the quota is full, and tells onError alone', async () => {
    const onError = jest.fn();
    const {value, errors} = connected('small', part<string>('key', {onError}));
    value.set('x'.repeat(6_000_000));
    await settle();
    window.dispatchEvent(new Event('pageshow'));

    expect(value()).toHaveLength(6_000_000);
    expect(area.getItem('key')).toBe('"small"');
    expect(onError.mock.calls).toMatchObject([
      [{code: 'storage-full', cause: {name: 'QuotaExceededError'}}],
    ]);
    expect(errors).toEqual([]);

    value.set('fits');
    await settle();
    expect(area.getItem('key')).toBe('"fits"');
  });

  it.each([
    ['touching it throws', fail],
    ['it is null', () => null as never],
  ])('works in memory when %s', async (_, getter) => {
    jest.spyOn(window, name, 'get').mockImplementation(getter);
    const {value, codes} = connected('light', part<string>('key'));
    expect(codes()).toEqual(['storage-blocked']);

    value.set('dark');
    await settle();
    window.dispatchEvent(new StorageEvent('storage', {key: 'key'}));

    expect(value()).toBe('dark');
    expect(codes()).toEqual(['storage-blocked', 'storage-blocked']);
  });
});

it('reports what onError throws, and goes on', () => {
  localStorage.setItem('key', '{');
  const {value, errors} = connected(0, localStoragePart<number>('key', {onError: fail}));
  writeFromAnotherTab(localStorage, 'key', '1');
  expect([value(), errors]).toEqual([1, [new Error('Boom')]]);
});

it('reports the errors of a part that belongs to no store as unhandled', async () => {
  const unhandled = (config.onUnhandledError = jest.fn());
  localStorage.setItem('key', '{');
  expect(localStoragePart('key').get()).toBeUndefined();
  await new Promise(resolve => setTimeout(resolve));
  config.onUnhandledError = null;

  expect(unhandled.mock.calls).toMatchObject([[{code: 'storage-corrupt'}]]);
});

it('fills a form from a draft without rewriting it, and saves what is typed', async () => {
  const form = new FormGroup({title: new FormControl('', {nonNullable: true})});
  localStorage.setItem('draft', '{ "title": "Saved" }');
  const draft = state({title: ''}).connect(formSource(form)).connect(localStoragePart('draft'));
  await settle();
  expect(form.value).toEqual({title: 'Saved'});
  expect(localStorage.getItem('draft')).toBe('{ "title": "Saved" }');

  form.setValue({title: 'Typed'});
  await settle();
  expect(localStorage.getItem('draft')).toBe('{"title":"Typed"}');
  draft.complete();
});
