/** @jest-environment-options {"url": "https://www.shop.test/shop/list"} */
import type {DataSource} from 'ngx-sluice';
import {cookie, type CookieParams, cookiePart, cookieValue} from 'ngx-sluice/storage';
import {record, settle} from 'ngx-sluice/testing';
import {clearBrowserStores, connected} from '../test-support/storage';

const goTo = (path: string) => history.replaceState(null, '', path);
const withCode = (code: string) => expect.objectContaining({code}) as Error;

afterEach(() => {
  goTo('/shop/list');
  Reflect.deleteProperty(performance, 'getEntriesByType');
  clearBrowserStores();
  document.cookie = 'lang=; Max-Age=0; Path=/; Domain=shop.test';
});

describe('a cookie of a path that the page is not on', () => {
  const atShop = {path: '/shop'};

  it.each(['/list', '/shopping', '/Shop', '/'])('is not seeded from %s', async page => {
    cookie().set('lang', {value: 'de', ...atShop});
    goTo(page);
    const plain = connected('en', cookieValue<string>('lang', atShop));
    const whole = connected({value: 'en', ...atShop}, cookiePart<string>('lang'));
    await settle();

    goTo('/shop');
    expect([document.cookie, plain.errors, whole.errors]).toEqual(['lang=%22de%22', [], []]);
  });

  it.each([
    ['/shop', '/shop'],
    ['/shop', '/shop/list'],
    ['/shop/', '/shop/list'],
    ['', '/shop/list'],
  ])('is seeded when its path %j covers %s', (path, page) => {
    goTo(page);
    const {value} = connected<string | undefined>('en', cookieValue('lang', {path}));
    expect(document.cookie).toBe('lang=%22en%22');
    value.set(undefined);
  });

  it('is not seeded by a page that was loaded elsewhere and has navigated there', () => {
    Object.assign(performance, {getEntriesByType: () => [{name: 'https://www.shop.test/list'}]});
    connected('en', cookieValue<string>('lang', atShop));
    expect(document.cookie).toBe('');
  });

  it('is written when the state changes, with no error', async () => {
    goTo('/list');
    const {value, errors} = connected('en', cookieValue<string>('lang', atShop));
    value.set('fr');
    await settle();

    goTo('/shop');
    expect([value(), document.cookie, errors]).toEqual(['fr', 'lang=%22fr%22', []]);
  });

  it('is removed with no error, though the page sees another of its name', async () => {
    cookie().set('lang', {value: 'de'});
    goTo('/list');
    const {value, errors} = connected<string | undefined>('en', cookieValue('lang', atShop));
    value.set(undefined);
    await settle();
    expect([document.cookie, errors]).toEqual(['lang=%22de%22', []]);
  });

  it.each<[DataSource<unknown>, unknown]>([
    [cookieValue('lang', atShop), 'de'],
    [cookiePart('lang', atShop), {value: 'de'}],
  ])('does not count as removed when the page navigates away from it (%#)', (source, expected) => {
    cookie().set('lang', {value: 'de', ...atShop});
    const {value} = connected<unknown>(null, source);
    goTo('/list');
    cookie().set('other', {value: 1});
    expect(value()).toEqual(expected);
  });
});

describe.each([
  ['a longer path', 'Path=/shop'],
  ['the parent domain', 'Path=/; Domain=shop.test'],
])('an older cookie with %s', (_, attributes) => {
  beforeEach(() => (document.cookie = `lang=%22de%22; ${attributes}`));

  it('is named as the cause when it hides what a state writes', async () => {
    const {value, errors, codes} = connected('en', cookieValue<string>('lang'));
    value.set('fr');
    await settle();

    expect([value(), codes()]).toEqual(['fr', ['cookie-shadowed']]);
    expect(errors[0].message).toMatch(/^Cookie "lang" was written.*another path, domain/);
    expect(document.cookie).toBe('lang=%22de%22; lang=%22fr%22');
  });

  it('is named when it outlasts what a state removes', async () => {
    const {value, errors, codes} = connected<string | undefined>('en', cookieValue('lang'));
    value.set(undefined);
    await settle();
    expect([value(), codes()]).toEqual([undefined, ['cookie-shadowed']]);
    expect(errors[0].message).toContain('was removed');
  });

  it('makes a direct write throw', () => {
    expect(() => cookie().set('lang', {value: 'fr'})).toThrow(withCode('cookie-shadowed'));
  });
});

it('is not hidden by a cookie with a shorter path, or with a longer name', () => {
  document.cookie = 'lang=1; Path=/';
  document.cookie = 'language=1; Path=/shop';
  const {values} = record(cookie().observe('lang'));
  cookie().set('lang', {value: 2, path: '/shop'});
  expect(values).toEqual([{value: 1}, {value: 2}]);
});

describe('a write that leaves no cookie to see', () => {
  it.each<CookieParams>([
    {path: '/shop'},
    {maxAge: 1},
    {maxAge: 60, expires: new Date(0)},
    {expires: new Date(Date.now() + 3_600_000)},
  ])('counts as refused (%#)', params => {
    const write = () => cookie().set('lang', {value: 1, domain: 'other.test', ...params});
    expect(write).toThrow(withCode('storage-blocked'));
  });

  it('counts as refused although the old value is still there', () => {
    cookie().set('lang', {value: 12});
    const write = () => cookie().set('lang', {value: 1, domain: 'other.test'});
    expect(write).toThrow(withCode('storage-blocked'));
  });

  it.each<CookieParams>([{path: '/admin'}, {maxAge: 0}, {maxAge: -1}, {expires: new Date(0)}])(
    'is as expected with %j',
    params => {
      cookie().set('lang', {value: 1, ...params});
      expect(document.cookie).toBe('');
    },
  );

  it('is as expected with an expiry that rounds down to the past', () => {
    jest.spyOn(Date, 'now').mockReturnValue(1_100);
    cookie().set('lang', {value: 1, expires: new Date(1_900)});
    expect(document.cookie).toBe('');
  });
});

it('writes and removes a partitioned cookie with that attribute', () => {
  const setter = jest.spyOn(Document.prototype, 'cookie', 'set');
  const part = cookieValue<number>('k', {partitioned: true, sameSite: 'none'});
  part.set(1);
  part.remove();
  expect(setter.mock.calls.flat()).toEqual([
    'k=1; Path=/; Secure; Partitioned; SameSite=None',
    'k=; Max-Age=0; Path=/; Secure; Partitioned; SameSite=None',
  ]);
  const insecure = cookieValue<number>('k', {partitioned: true, secure: false});
  expect(() => insecure.set(1)).toThrow(withCode('cookie-invalid'));
});
