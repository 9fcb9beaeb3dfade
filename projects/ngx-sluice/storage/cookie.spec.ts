/** @jest-environment-options {"url": "https://shop.test/shop/list"} */
import fc from 'fast-check';
import {
  cookie,
  Cookie,
  type CookieData,
  type CookieParams,
  cookiePart,
  cookieValue,
} from 'ngx-sluice/storage';
import {record, settle} from 'ngx-sluice/testing';
import {clearBrowserStores, connected} from '../test-support/storage';

afterEach(clearBrowserStores);

function spyOnWrites(): () => string[] {
  const setter = jest.spyOn(Document.prototype, 'cookie', 'set');
  return () => setter.mock.calls.map(([line]) => line);
}

const withCode = (code: string) => expect.objectContaining({code}) as Error;

it('holds a value in an object, which is empty for a missing cookie', () => {
  const {values} = record(new Cookie().observe('k'));
  cookie().set('k', {value: 1, maxAge: 60});
  expect(cookie().get('k')).toStrictEqual({value: 1});
  cookie().remove('k');
  expect(cookie().get('k')).toStrictEqual({value: undefined});
  expect(values).toStrictEqual([{value: 1}, {value: undefined}]);
});

it('makes a fresh shared instance after destroy()', () => {
  const first = cookie();
  expect(cookie()).toBe(first);
  first.destroy();
  expect(cookie()).not.toBe(first);
});

it('writes the default attributes, or the given ones', () => {
  const writes = spyOnWrites();
  cookie().set('a', {value: 'x', path: undefined});
  cookie().set('b', {
    value: 1,
    path: '/shop',
    domain: 'shop.test',
    expires: new Date(0),
    secure: false,
    sameSite: 'strict',
  });
  cookie().set('c', {value: 1, maxAge: 60, sameSite: 'none'});

  expect(writes()).toEqual([
    'a=%22x%22; Path=/; Secure; SameSite=Lax',
    'b=1; Domain=shop.test; Path=/shop; Expires=Thu, 01 Jan 1970 00:00:00 GMT; SameSite=Strict',
    'c=1; Max-Age=60; Path=/; Secure; SameSite=None',
  ]);
});

it.each([
  ['id', 'id_old', 'old_id'],
  ['old_id', 'id_old', 'id'],
])('reads each of %s, %s and %s by its exact name', (...names) => {
  for (const name of names) cookie().set(name, {value: name});
  expect(names.map(name => cookie().get(name).value)).toEqual(names);
  expect(cookie().get('ID').value).toBeUndefined();
});

it('lets any name and value survive, and neither add an attribute', () => {
  const writes = spyOnWrites();
  const text = fc.oneof(fc.string({minLength: 1}), fc.string({minLength: 1, unit: 'binary'}));
  const property = fc.property(text, text, (key, value) => {
    cookie().set(key, {value});
    expect(writes().at(-1)).toMatch(/^[^;=\s]+=[^;=\s]+; Path=\/; Secure; SameSite=Lax$/);
    expect(cookie().get(key)).toEqual({value});
    cookie().remove(key);
  });
  const examples: [string, string][] = [
    ['a=1; Domain=other.test', 'b; Max-Age=0'],
    ['line\r\nbreak', '\ud800'],
    ['%3B', '100%'],
    ['constructor', 'é=ü'],
  ];
  fc.assert(property, {seed: 5, examples});
  expect(document.cookie).toBe('');
});

it("leaves the punctuation in a server's cookie name as it is", () => {
  document.cookie = 'user[id]:$=7; Path=/';
  expect(cookie().get('user[id]:$')).toEqual({value: 7});
});

it.each<[string, CookieParams]>([
  ['', {}],
  ['\ud800', {}],
  ['k', {path: '/; Domain=other.test'}],
  ['k', {domain: 'shop.test; Secure'}],
  ['k', {sameSite: 'lax; Path=/x' as 'lax'}],
  ['k', {maxAge: '1; Path=/x' as never}],
  ['k', {expires: new Date(NaN)}],
  ['k', {sameSite: 'none', secure: false}],
])('refuses the name %j with %j', (key, params) => {
  const writes = spyOnWrites();
  expect(() => cookie().set(key, {value: 1, ...params})).toThrow(withCode('cookie-invalid'));
  expect(writes()).toEqual([]);
});

it("is not harmed by someone else's malformed cookie", () => {
  for (const line of ['nameless', 'bad=%E0%A4%A', 'text={"cut', 'empty=']) {
    document.cookie = `${line}; Path=/`;
  }
  cookie().set('mine', {value: 1});

  const {value, errors} = connected(0, cookieValue<number>('mine'));
  expect([value(), errors]).toEqual([1, []]);
  expect(cookie().get('bad')).toEqual({value: undefined});
});

it('refuses more than 4,096 bytes, counted after encoding, and keeps the old value', async () => {
  const fits = 'x'.repeat(4096 - 'k=%22%22'.length);
  const {value, codes} = connected(fits, cookieValue<string>('k'));
  expect(() => cookie().set('k', {value: `${fits}x`})).toThrow(withCode('cookie-too-large'));

  value.set('é'.repeat(700));
  await settle();

  expect(codes()).toEqual(['cookie-too-large']);
  expect([value().length, cookie().get('k').value]).toEqual([700, fits]);
});

it('notices a cookie that the browser refuses', () => {
  expect(() => cookie().set('k', {value: 1, domain: 'other.test'})).toThrow(
    withCode('storage-blocked'),
  );
});

it('removes a cookie from the path it was written to', async () => {
  const data = {value: 1, path: '/shop'};
  cookie().set('k', data);
  cookie().remove('k');
  expect(document.cookie).toBe('k=1');
  cookie().remove('k', {path: '/shop'});
  expect(document.cookie).toBe('');

  const part = cookiePart<number | undefined>('k', {path: '/shop'});
  part.set(data);
  part.remove();
  expect(document.cookie).toBe('');

  const {value} = connected<CookieData<number | undefined>>(data, part);
  expect(document.cookie).toBe('k=1');
  value.set({value: undefined});
  await settle();
  expect(document.cookie).toBe('');
});

it('gives a missing cookie the default of a state that holds attributes', () => {
  const writes = spyOnWrites();
  const initial = {value: 1, maxAge: 60};
  const {value} = connected<CookieData<number>>(initial, cookiePart('k'));
  expect(value()).toBe(initial);
  expect(writes()).toEqual(['k=1; Max-Age=60; Path=/; Secure; SameSite=Lax']);

  cookie().set('k', {value: 2});
  expect(value()).toEqual({value: 2});
  cookie().remove('k');
  expect(value()).toBe(initial);
});

it('writes and removes a plain value with its attributes', async () => {
  const writes = spyOnWrites();
  const {value} = connected<number | undefined>(1, cookieValue('k', {path: '/shop', maxAge: 9}));
  value.set(undefined);
  await settle();

  expect(writes()).toEqual([
    'k=1; Max-Age=9; Path=/shop; Secure; SameSite=Lax',
    'k=; Max-Age=0; Path=/shop; Secure; SameSite=Lax',
  ]);
});

it.each([
  ['cookieValue', cookieValue<unknown>],
  ['cookiePart', cookiePart<unknown>],
])('leaves an unreadable cookie alone when a state connects by %s', async (_, source) => {
  document.cookie = 'k=%7B; Path=/';
  const {value, errors, codes} = connected<unknown>({value: 1}, source('k'));
  await settle();

  expect([value(), document.cookie, codes()]).toEqual([{value: 1}, 'k=%7B', ['storage-corrupt']]);
  expect(errors[0].message).toContain('Cookie "k"');
});
