import fc from 'fast-check';
import {cookie, localStoragePart, sessionStoragePart} from 'ngx-sluice/storage';
import {settle} from 'ngx-sluice/testing';
import {readFileSync} from 'node:fs';
import {z} from 'zod';
import {clearBrowserStores, connected} from '../test-support/storage';

afterEach(clearBrowserStores);

describe('the stored formats, which users already have in their browsers', () => {
  const fixture = JSON.parse(readFileSync(`${__dirname}/fixtures/stored-formats.json`, 'utf8')) as {
    value: unknown;
  } & Record<'plain' | 'version2' | 'cookieKey' | 'cookie', string>;

  it.each([
    [undefined, fixture.plain],
    [0, fixture.plain],
    [2, fixture.version2],
  ])('reads and writes version %s', (version, text) => {
    localStorage.setItem('draft', text);
    expect(localStoragePart('draft', {version}).get()).toEqual(fixture.value);
    sessionStoragePart<unknown>('draft', {version}).set(fixture.value);
    expect(sessionStorage.getItem('draft')).toBe(text);
  });

  it('reads and writes a cookie', () => {
    document.cookie = fixture.cookie;
    expect(cookie().get(fixture.cookieKey)).toEqual({value: fixture.value});
    cookie().remove(fixture.cookieKey);
    expect(document.cookie).toBe('');
    cookie().set(fixture.cookieKey, {value: fixture.value});
    expect(document.cookie).toBe(fixture.cookie);
  });

  it('never takes a value for an envelope', () => {
    const property = fc.property(fc.jsonValue(), value => {
      localStoragePart<unknown>('key').set(value);
      const migrate = (old: unknown, from: number) => [from, old];
      const read = localStoragePart('key', {version: 9, migrate}).get();
      expect(JSON.stringify(read)).toBe(JSON.stringify([0, value]));
    });
    fc.assert(property, {seed: 5, examples: [['v2:1'], [{version: 2, value: 1}]]});
  });
});

describe('a new release that adds a field', () => {
  const initial = {name: '', tags: ['default']};
  const schema = z.object({name: z.string(), tags: z.array(z.string()).default([])});

  it.each([
    ['the schema', {schema}],
    ['the schema and a new version', {schema, version: 1}],
    ['migrate', {version: 1, migrate: (old: unknown) => ({...(old as object), tags: []})}],
  ])('opens old data with it filled by %s, and does not write that back', async (_, options) => {
    localStorage.setItem('user', '{"name":"Ada"}');
    const {value, errors} = connected(initial, localStoragePart<typeof initial>('user', options));
    await settle();

    expect(value()).toEqual({name: 'Ada', tags: []});
    expect(errors).toEqual([]);
    expect(localStorage.getItem('user')).toBe('{"name":"Ada"}');
  });

  it('migrates once, before the schema, and saves the new version with the first change', async () => {
    localStorage.setItem('user', 'v1:"Ada"');
    const migrate = jest.fn((name: unknown) => ({name}));
    const {value} = connected(initial, localStoragePart('user', {version: 3, migrate, schema}));
    value.patch({name: 'Bo'});
    await settle();

    expect(localStorage.getItem('user')).toBe('v3:{"name":"Bo","tags":[]}');
    expect(migrate.mock.calls).toEqual([['Ada', 1]]);
  });
});

it('gives a date back through a schema', () => {
  const part = localStoragePart('since', {schema: z.coerce.date()});
  part.set(new Date(5));
  expect(part.get()).toEqual(new Date(5));
});

it.each([-1, 1.5, NaN, 1e21])('refuses the version %d', version => {
  expect(() => localStoragePart('key', {version})).toThrow(
    expect.objectContaining({code: 'storage-version'}) as Error,
  );
});
