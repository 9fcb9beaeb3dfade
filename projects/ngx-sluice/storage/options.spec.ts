import fc from 'fast-check';
import {cookieValue, localStoragePart, plainText, type Serializer} from 'ngx-sluice/storage';
import {settle} from 'ngx-sluice/testing';
import superjson from 'superjson';
import {z} from 'zod';
import {clearBrowserStores, connected} from '../test-support/storage';
import {STORED_KEYS} from '../test-support/stored-text';

afterEach(clearBrowserStores);

const fail = () => {
  throw new Error('Boom');
};

describe.each(STORED_KEYS)('$name', ({name, part, store, stored}) => {
  describe('serializer', () => {
    it('keeps a Map, a Set and a Date through superjson', async () => {
      const rich = {byId: new Map([[1, 'a']]), tags: new Set(['x']), at: new Date(5)};
      connected<unknown>(null, part({serializer: superjson})).value.set(rich);
      await settle();
      expect(stored()).toBe(superjson.stringify(rich));

      const {value, errors} = connected<unknown>(null, part({serializer: superjson}));
      expect([value(), errors]).toEqual([rich, []]);
    });

    it.each(['fr', '10115', 'null', '"quoted"', '{', '', 'v2:text', 'a; b=ü'])(
      'stores %j as itself through plainText',
      text => {
        part({serializer: plainText}).set(text);
        expect(stored()).toBe(text);
        const {value, errors} = connected<unknown>('default', part({serializer: plainText}));
        expect([value(), errors]).toEqual([text, []]);
      },
    );

    it.each<[string, Serializer['parse'], string]>([
      ['throws', fail, 'Boom'],
      ['finds nothing in plain JSON', text => superjson.parse(text), 'parse returned nothing'],
      ['is asynchronous', () => Promise.reject(new Error('Late')), 'synchronous'],
    ])('keeps the text when parse %s', async (_, parse, cause) => {
      store('{"a":1}');
      const serializer = {parse, stringify: String};
      const {value, errors, codes} = connected<unknown>(0, part({serializer}));
      await settle();
      expect([value(), stored(), codes()]).toEqual([0, '{"a":1}', ['storage-corrupt']]);
      expect(errors[0].message).toMatch(new RegExp(`^${name} "k" .*${cause}`));
    });

    it.each<[string, Serializer, string]>([
      ['throws', {parse: String, stringify: fail}, 'Boom'],
      ['returns no text', {parse: String, stringify: value => value as string}, 'a string'],
      ['is that of plainText', plainText, 'only strings'],
    ])('keeps the text when stringify %s', async (_, serializer, cause) => {
      store('old');
      const {value, errors, codes} = connected<unknown>('', part({serializer}));
      value.set(5);
      await settle();
      expect([value(), stored(), codes()]).toEqual([5, 'old', ['storage-unserializable']]);
      expect(errors[0].message).toContain(cause);
    });

    it('leaves timestamps to the serializer', () => {
      const at = new Date(5).toISOString();
      store(superjson.stringify({at}));
      const {value} = connected<unknown>({at: new Date(0)}, part({serializer: superjson}));
      expect(value()).toEqual({at});
    });
  });

  describe('mergeDefaults', () => {
    const initial = {size: 20, tags: ['a', 'b'], view: {dense: false, sort: {by: 'name'}}};

    it.each<[unknown, unknown]>([
      [{}, initial],
      [
        {size: 0, old: 1},
        {...initial, size: 0, old: 1},
      ],
      [{view: {dense: true, sort: {}}}, {...initial, view: {dense: true, sort: {by: 'name'}}}],
      [
        {tags: [], view: null},
        {size: 20, tags: [], view: null},
      ],
      [null, null],
    ])('completes %j, and does not write that back', async (json, expected) => {
      store(JSON.stringify(json));
      const {value} = connected<unknown>(initial, part({mergeDefaults: true}));
      await settle();
      expect([value(), stored()]).toEqual([expected, JSON.stringify(json)]);
    });

    it('is off unless asked for, because a record may have lost a key on purpose', () => {
      store('{"size":5}');
      expect(connected<unknown>(initial, part()).value()).toEqual({size: 5});
    });

    it('comes before the schema', () => {
      store('{"a":2}');
      const schema = z.object({a: z.number(), b: z.number()});
      const {value} = connected<unknown>({a: 1, b: 1}, part({mergeDefaults: true, schema}));
      expect(value()).toEqual({a: 2, b: 1});
    });

    it('takes the names of Object.prototype as ordinary fields', () => {
      store('{"__proto__":{"x":1},"constructor":{}}');
      const {value} = connected<unknown>({at: new Date(0)}, part({mergeDefaults: true}));
      expect(JSON.stringify(value())).toBe(
        '{"at":"1970-01-01T00:00:00.000Z","__proto__":{"x":1},"constructor":{}}',
      );
    });
  });

  it('with writeDefaults: false, gives a new default to those who never chose', async () => {
    const open = (initial: string) => connected<unknown>(initial, part({writeDefaults: false}));
    open('light');
    await settle();
    expect(stored()).toBeNull();

    const {value} = open('system');
    expect(value()).toBe('system');
    value.set('dark');
    await settle();
    expect(open('sepia').value()).toBe('dark');
  });

  describe('a schema that returns a promise', () => {
    it.each([
      ['storage-schema', 'Invalid URL', z.string().transform(text => new URL(text).href)],
      ['async-schema', 'synchronous', z.string().refine(() => Promise.resolve(false))],
    ])('gives only %s', async (code, cause, schema) => {
      store('"nope"');
      const onError = jest.fn();
      const {value, errors} = connected<unknown>('default', part({schema, onError}));
      await new Promise(resolve => setTimeout(resolve));

      expect([value(), stored(), errors]).toEqual(['default', '"nope"', []]);
      const message = expect.stringMatching(`^${name} "k" .*${cause}`) as string;
      expect(onError.mock.calls).toMatchObject([[{code, message}]]);
    });
  });
});

describe('a serializer with versions', () => {
  it('writes the version in front of its text', () => {
    localStoragePart('a', {serializer: plainText, version: 2}).set('fr');
    localStoragePart<number>('b', {serializer: superjson, version: 2}).set(1);
    expect([localStorage.getItem('a'), localStorage.getItem('b')]).toEqual([
      'v2:fr',
      'v2:{"json":1}',
    ]);
  });

  it('gives back any text', () => {
    const property = fc.property(fc.string(), fc.nat(2), (text, version) => {
      const part = localStoragePart('k', {serializer: plainText, version});
      part.set(text);
      expect(part.get()).toBe(text);
    });
    fc.assert(property, {
      seed: 5,
      examples: [
        ['v9:', 0],
        ['v9:', 1],
        ['v0:x', 0],
      ],
    });
  });

  it('migrates what it has parsed, and then fills it', () => {
    localStorage.setItem('k', superjson.stringify(new Set([1])));
    const migrate = (ids: unknown) => ({ids});
    const options = {serializer: superjson, version: 1, migrate, mergeDefaults: true};
    const {value} = connected({ids: new Set(), open: true}, localStoragePart('k', options));
    expect(value()).toEqual({ids: new Set([1]), open: true});
  });

  it.each([undefined, 1])('recognizes newer data at version %s', version => {
    localStorage.setItem('k', 'v2:{"json":1}');
    const {codes} = connected(0, localStoragePart('k', {serializer: superjson, version}));
    expect(codes()).toEqual(['storage-newer']);
  });
});

describe('cookieValue', () => {
  it('writes a plain cookie that a server can read', () => {
    cookieValue('lang', {serializer: plainText}).set('fr');
    expect(document.cookie).toBe('lang=fr');
  });

  it('throws to a direct caller, unless it has onError', () => {
    const [large, onError] = ['x'.repeat(5000), jest.fn()];
    expect(() => cookieValue('k', {maxAge: 60}).set(large)).toThrow('4096');
    cookieValue('k', {onError}).set(large);
    expect(onError.mock.calls).toMatchObject([[{code: 'cookie-too-large'}]]);
  });
});
