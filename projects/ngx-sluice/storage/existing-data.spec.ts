import fc from 'fast-check';
import {state} from 'ngx-sluice';
import * as storage from 'ngx-sluice/storage';
import {settle} from 'ngx-sluice/testing';
import {z} from 'zod';
import {clearBrowserStores, connected, writeFromAnotherTab} from '../test-support/storage';
import {spyOnWarnings, STORED_KEYS} from '../test-support/stored-text';

const ISO = '2024-02-29T10:20:30.400Z';
const DATE = new Date(ISO);
const EPOCH = new Date(0);

let warnings: () => string[];
beforeEach(() => (warnings = spyOnWarnings()));
afterEach(clearBrowserStores);

describe.each(STORED_KEYS)('$name', ({name, part, store, stored}) => {
  describe('text without quotes', () => {
    it.each(['dark', 'de-DE', '01067', 'v2', 'a; b=c', '100%', 'true story'])(
      'gives %j to a state of strings, and leaves it as it is',
      async text => {
        store(text);
        const {value, errors} = connected<unknown>('default', part());
        await settle();
        expect([value(), stored(), errors, warnings()]).toEqual([text, text, [], []]);
      },
    );

    it.each<[string, unknown]>([
      ['', 'default'],
      ['undefined', 'default'],
      ['"cut', 'default'],
      ['{"a":', 'default'],
      [' \n[1,', 'default'],
      ['v0:dark', 'default'],
      ['dark', 0],
      ['dark', null],
      ['dark', undefined],
      ['dark', EPOCH],
    ])('takes %j for corrupt beside the default %j, and keeps it', async (text, initial) => {
      store(text);
      const {value, codes} = connected(initial, part());
      await settle();
      expect([value(), stored(), codes()]).toEqual([initial, text, ['storage-corrupt']]);
    });

    it('is checked by the schema', () => {
      store('sepia');
      const {value, codes} = connected<unknown>('light', part({schema: z.enum(['light'])}));
      expect([value(), codes()]).toEqual(['light', ['storage-schema']]);
    });
  });

  describe('dates', () => {
    it.each<[unknown, unknown, unknown]>([
      [EPOCH, ISO, DATE],
      [
        {at: EPOCH, note: ''},
        {at: ISO, note: ISO},
        {at: DATE, note: ISO},
      ],
      [{range: {from: EPOCH}}, {range: {from: ISO, to: ISO}}, {range: {from: DATE, to: ISO}}],
      [[{at: EPOCH}], [{at: ISO}, {at: ISO}], [{at: DATE}, {at: DATE}]],
      [
        [EPOCH, ''],
        [ISO, ISO],
        [DATE, ISO],
      ],
      [{at: EPOCH}, {at: '2024-02-29T12:20:30.4+02:00'}, {at: DATE}],
      [{at: EPOCH}, {at: '2024-02-29T10:20:30.400+0000'}, {at: DATE}],
      [{at: EPOCH}, {at: '2024-02-29 12:20:30.400+02'}, {at: DATE}],
      [{at: EPOCH}, {at: '2026-03-05'}, {at: new Date(2026, 2, 5)}],
      [{at: EPOCH}, {at: null}, {at: null}],
      [{at: EPOCH}, {}, {}],
      [{at: null}, {at: ISO}, {at: ISO}],
    ])('beside the default %j, reads %j', (initial, json, expected) => {
      store(JSON.stringify(json));
      const {value, errors} = connected(initial, part());
      expect([value(), errors]).toStrictEqual([expected, []]);
    });

    it.each(['2024', '2023-02-29', '2023-02-29T00:00:00Z', '2024-01-01T25:00:00Z', `${ISO}!`])(
      'leaves %j as text',
      at => {
        store(JSON.stringify({at}));
        expect(connected<unknown>({at: EPOCH}, part()).value()).toEqual({at});
      },
    );

    it('reads a timestamp that other code stored without quotes', () => {
      store(ISO);
      expect(connected<unknown>(EPOCH, part()).value()).toEqual(DATE);
    });

    it.each([
      ['the date', z.date()],
      ['the text', z.string().transform(text => new Date(text))],
      ['the date, and has a fallback', z.date().catch(EPOCH)],
      ['the text, and has a fallback', z.iso.datetime().pipe(z.coerce.date()).catch(EPOCH)],
      ['anything', z.unknown()],
    ])('suits a schema that expects %s', (_, at) => {
      store(JSON.stringify({at: ISO}));
      const {value, errors} = connected<unknown>({at: EPOCH}, part({schema: z.object({at})}));
      expect([value(), errors]).toEqual([{at: DATE}, []]);
    });

    it('loses no field to a fallback for the whole value', () => {
      const initial = {title: '', rows: [{at: EPOCH}]};
      const rows = z.array(z.object({at: z.date()}));
      const schema = z.object({title: z.string(), rows}).catch(initial);
      store(JSON.stringify({title: 'Draft', rows: [{at: ISO}]}));
      const {value} = connected<unknown>(initial, part({schema}));
      expect(value()).toEqual({title: 'Draft', rows: [{at: DATE}]});
    });

    it.each<[string, z.ZodType]>([
      ['refuses the date', z.string().transform(text => text.slice(0, 4))],
      ['makes something else of the date', z.coerce.string().transform(text => text.slice(0, 4))],
    ])('keeps what a schema makes of the text if it %s', (_, at) => {
      store(JSON.stringify({at: ISO}));
      const {value, errors} = connected<unknown>({at: EPOCH}, part({schema: z.object({at})}));
      expect([value(), errors]).toEqual([{at: '2024'}, []]);
    });

    it('warns once of writing one that will come back as text', async () => {
      const {value} = connected<unknown>({since: EPOCH, rows: []}, part());
      expect(warnings()).toEqual([]);
      for (const at of [DATE, EPOCH]) {
        value.set({since: DATE, rows: [{at}]});
        await settle();
      }
      expect(warnings()).toEqual([expect.stringMatching(`^${name} "k" .* at rows.0.at, .*schema`)]);
      expect(stored()).toBe(`{"since":"${ISO}","rows":[{"at":"${EPOCH.toISOString()}"}]}`);
    });

    it.each([{schema: z.coerce.date()}, {serializer: JSON}])('does not warn with %#', options => {
      part(options).set(DATE);
      expect(warnings()).toEqual([]);
    });
  });

  describe('JSON of another kind than the default', () => {
    it.each<[string, unknown, string]>([
      ['10115', '', 'plainText'],
      ['[]', {}, 'schema'],
      ['{}', [], 'schema'],
      ['"5"', 0, 'schema'],
      ['5', EPOCH, 'schema'],
    ])('takes %s in place of %j, and names the key and the remedy', (text, initial, remedy) => {
      store(text);
      const {value, errors} = connected(initial, part());
      expect([value(), errors]).toEqual([JSON.parse(text), []]);
      expect(warnings()).toEqual([expect.stringMatching(`^${name} "k" .*${remedy}`)]);
    });

    it.each<[string, unknown, storage.CookieValueOptions<unknown>]>([
      ['null', '', {}],
      ['5', null, {}],
      ['5', undefined, {}],
      ['{"b":1}', {a: 1}, {}],
      ['5', '', {schema: z.union([z.string(), z.number()])}],
    ])('takes %s in place of %j in silence (%#)', (text, initial, options) => {
      store(text);
      const {value} = connected(initial, part(options));
      expect([value(), warnings()]).toEqual([JSON.parse(text), []]);
    });
  });

  it('gives no warning in production', () => {
    jest.replaceProperty(globalThis as {ngDevMode?: unknown}, 'ngDevMode', false);
    store('5');
    const value = state<unknown>('').connect(part());
    expect(value()).toBe(5);
    part().set(DATE);
    expect(warnings()).toEqual([]);
    value.complete();
  });
});

it('reads valid JSON as itself, whatever a default without dates is', () => {
  const property = fc.property(fc.jsonValue(), fc.jsonValue(), (json, initial) => {
    localStorage.setItem('k', JSON.stringify(json));
    const {value} = connected<unknown>(initial, storage.localStoragePart('k'));
    expect(JSON.stringify(value())).toBe(localStorage.getItem('k'));
  });
  fc.assert(property, {seed: 5, numRuns: 50});
});

it('gives back any date', () => {
  const property = fc.property(fc.date({noInvalidDate: true}), at => {
    localStorage.setItem('k', JSON.stringify({at}));
    expect(connected({at: EPOCH}, storage.localStoragePart('k')).value()).toEqual({at});
  });
  fc.assert(property, {seed: 5, numRuns: 50});
});

it('follows text and dates that another tab stores', () => {
  const theme = connected('light', storage.localStoragePart<string>('theme')).value;
  writeFromAnotherTab(localStorage, 'theme', 'dark');
  expect(theme()).toBe('dark');

  const since = connected(EPOCH, storage.localStoragePart<Date>('since')).value;
  writeFromAnotherTab(localStorage, 'since', `"${ISO}"`);
  expect(since()).toEqual(DATE);
});

it('migrates bare text as version 0, and restores dates in what migrate returns', () => {
  const migrate = jest.fn((old: unknown) => old);
  const part = storage.localStoragePart<unknown>('k', {version: 1, migrate});
  localStorage.setItem('k', 'dark');
  expect(connected<unknown>('light', part).value()).toBe('dark');
  localStorage.setItem('k', `"${ISO}"`);
  expect(connected<unknown>(EPOCH, part).value()).toEqual(DATE);
  expect(migrate.mock.calls).toEqual([
    ['dark', 0],
    [ISO, 0],
  ]);
});

it('goes by the value of a state that holds the attributes of a cookie', () => {
  document.cookie = 'lang=de';
  const {value} = connected({value: 'en'}, storage.cookiePart<string>('lang'));
  expect([value(), warnings()]).toEqual([{value: 'de'}, []]);
});

it('restores a date from memory', () => {
  const part = new storage.MemoryStoragePart<Date>('k', new storage.MemoryStorage());
  connected(DATE, part);
  expect(connected(EPOCH, part).value()).toEqual(DATE);
});

it('reads bare text as missing where there is no default to go by', () => {
  localStorage.setItem('theme', 'dark');
  document.cookie = 'lang=de';
  expect(storage.localStorage().get('theme')).toBeUndefined();
  expect(storage.cookie().get('lang')).toEqual({value: undefined});
  expect(storage.cookieValue('lang').get()).toBeUndefined();
});
