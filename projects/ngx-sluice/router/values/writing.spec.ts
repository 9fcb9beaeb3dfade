import fc from 'fast-check';
import {param, type ParamCodec, routeGroup} from 'ngx-sluice/router';
import {settle} from 'ngx-sluice/testing';
import {z} from 'zod';
import {mountGroup} from '../test-support/app';

const open = (initial: unknown, codec?: ParamCodec<unknown>, url = '/') =>
  mountGroup(() => routeGroup({initialQueryParams: {v: initial}, codecs: {v: codec}}), {url});

describe('the URL format', () => {
  // Bookmarks hold these texts, so they may never change.
  it.each<[unknown, unknown, string, ParamCodec<unknown>?]>([
    ['x', '007', 'v=007'],
    ['x', '', 'v='],
    [1, -2.5, 'v=-2.5'],
    [true, false, 'v=false'],
    [new Date(0), new Date(Date.UTC(2024, 5, 1, 10)), 'v=2024-06-01T10:00:00.000Z'],
    [['new'], [], 'v=[]'],
    [[], ['a', 1], 'v=["a",1]'],
    [{}, {a: 1}, 'v={"a":1}'],
    [null, 'text', 'v=text'],
    [null, '007', 'v=007'],
    [null, '12', 'v="12"'],
    [null, 12, 'v=12'],
    [undefined, null, 'v=null'],
    [null, new Date(2024, 5, 1), 'v=2024-06-01', param.date],
    [[], ['a', 'b'], 'v=a&v=b', param.array(param.string)],
    [['a'], [], 'v=', param.array(param.string)],
    [[], [''], 'v=~', param.array(param.string)],
    [[], ['a', 'b'], 'v=a,b', param.list(param.string)],
    [[], [1, 2], 'v=1,2', param.list(param.integer)],
    [[], ['a,b', 'c~'], 'v=a~,b,c~~', param.list(param.string)],
    [['a'], [], 'v=', param.list(param.string)],
    [[], [''], 'v=~', param.list(param.string)],
    [[], ['~'], 'v=~~~', param.list(param.string)],
    [[], ['', ''], 'v=,', param.list(param.string)],
    ['', null, 'v=null', param.nullable(param.string)],
    ['', 'null', 'v=~null', param.nullable(param.string)],
    [null, 'a', 'v="a"', param.json()],
  ])('with the default %j, writes %j as ?%s', async (...[initial, value, query, codec]) => {
    const {group, url} = await open(initial, codec);
    group.changeUrl({v: value});
    await settle();
    expect(decodeURIComponent(url())).toBe(`/?${query}`);

    const reloaded = await open(initial, codec, url());
    expect(reloaded.group.queryParams()).toStrictEqual({v: value});
  });

  it.each([
    ['x', 'v=a'],
    [1, 'v=2'],
    [[1], 'v=[2]'],
    [new Date(0), 'v=2024-06-01'],
  ])('leaves out a null that the default %j cannot express', async (initial, query) => {
    const {group, url, errors} = await open(initial, undefined, `/?${query}`);
    group.changeUrl({v: null});
    expect(group.queryParams()).toEqual({v: initial});
    await settle();
    expect([url(), errors]).toEqual(['/', []]);
  });
});

describe('a value that would not read back', () => {
  it.each<[unknown, unknown, ParamCodec<unknown>?]>([
    [1, NaN],
    [1, 1.5, param.integer],
    ['a', 'c', param.oneOf(['a', 'b'])],
    ['', 'a'.repeat(65_537)],
    ['', '\ud800'],
    [new Date(0), new Date(NaN)],
    [null, new Date(0)],
    [[], [new Map()]],
    [{}, {n: 1n}],
    [[], [[1, 2]], param.array(param.array(param.number))],
    [[], ['a,b'], param.array(param.oneOf(['a', 'b']))],
    [[], ['a', ''], param.list(param.oneOf(['a', 'b']))],
  ])(
    'is reported by name, and the rest of the write goes on (%#)',
    async (...[initial, value, codec]) => {
      const {group, url, errors} = await mountGroup(() =>
        routeGroup({initialQueryParams: {v: initial, other: 0}, codecs: {v: codec}}),
      );
      group.changeUrl({v: value, other: 1});
      await settle();
      expect([url(), group.queryParams()]).toEqual(['/?other=1', {v: initial, other: 1}]);
      expect(errors).toMatchObject([{code: 'unwritable-param'}]);
      expect((errors[0] as Error).message).toContain('"v"');
    },
  );

  it('is held as it will read back, so that the state emits once', async () => {
    const {group} = await open(null, param.date);
    group.changeUrl({v: new Date(2024, 5, 1, 15, 30)});
    expect(group.queryParams().v).toEqual(new Date(2024, 5, 1));
  });
});

describe('every codec', () => {
  const text = fc.oneof(
    fc.string({unit: 'binary'}),
    fc.string(),
    fc.json({maxDepth: 1}),
    fc.constantFrom(
      '',
      ' ',
      '~',
      '~~',
      'null',
      '~null',
      '007',
      '1e3',
      '-0',
      'true',
      '[',
      '%',
      'a+b&c=d#e',
    ),
  );
  const punctuation = fc.string({unit: fc.constantFrom(',', '~', 'a', '\n'), maxLength: 4});
  const number = fc.double({noNaN: true, noDefaultInfinity: true});
  const moment = fc.date({noInvalidDate: true});
  const day = fc
    .date({min: new Date('-002000-01-01'), max: new Date('+012000-01-01'), noInvalidDate: true})
    .map(date => new Date(date.setHours(0, 0, 0, 0)));
  const json = fc
    .json({maxDepth: 3})
    .filter(source => !source.includes('__proto__'))
    .map(source => JSON.parse(source) as unknown);

  it.each<[string, unknown, fc.Arbitrary<unknown>, ParamCodec<unknown>?]>([
    ['inferred string', 'x', text],
    ['inferred number', 1, number],
    ['inferred boolean', true, fc.boolean()],
    ['inferred Date', new Date(1), moment],
    ['inferred array', ['new'], fc.array(fc.oneof(json, text))],
    ['inferred object', {a: 1}, fc.record({a: json, b: text})],
    ['inferred from null', null, fc.oneof(json, text)],
    ['inferred from undefined', undefined, fc.oneof(json, text)],
    ['string', null, text, param.string],
    ['number', null, number, param.number],
    ['integer', null, fc.maxSafeInteger(), param.integer],
    ['boolean', null, fc.boolean(), param.boolean],
    ['date', null, day, param.date],
    ['dateTime', null, moment, param.dateTime],
    ['oneOf', 'a', fc.constantFrom('a', '', 2, true), param.oneOf(['a', '', 2, true])],
    ['array', ['x'], fc.array(text, {maxLength: 3}), param.array(param.string)],
    [
      'list',
      ['x'],
      fc.array(fc.oneof(text, punctuation), {maxLength: 3}),
      param.list(param.string),
    ],
    ['list of JSON', ['x'], fc.array(json, {maxLength: 3}), param.list(param.json())],
    [
      'list of lists',
      ['x'],
      fc.array(fc.array(punctuation, {maxLength: 2}), {maxLength: 2}),
      param.list(param.list(param.string)),
    ],
    ['nullable', 'x', fc.option(text), param.nullable(param.string)],
    [
      'nullable array of nullables',
      ['x'],
      fc.option(fc.array(fc.option(text, {freq: 2}), {maxLength: 2})),
      param.nullable(param.array(param.nullable(param.string))),
    ],
    ['json', 0, fc.oneof(json, text), param.json()],
    [
      'json with a schema',
      null,
      fc.record({at: moment}),
      param.json(z.object({at: z.coerce.date()})),
    ],
    ['checked', 1, fc.integer({min: 1}), param.checked(param.integer, n => n > 0)],
  ])("round-trips through Angular's URL serializer: %s", async (...[, initial, values, codec]) => {
    const {group, navigate, router} = await open(initial, codec);
    await fc.assert(
      fc.asyncProperty(values, async value => {
        await navigate(router.serializeUrl(group.urlTree({v: value})));
        expect(group.queryParams().v).toEqual(value);
        expect(group.invalidParams()).toEqual([]);
      }),
      {seed: 3, numRuns: 150},
    );
  });

  it('round-trips text as a path param and as the fragment', async () => {
    const {group, navigate, router} = await mountGroup(
      () => routeGroup({initialParams: {id: ''}, hasFragment: true}),
      {url: '/p/1', path: 'p/:id'},
    );
    const segment = text.filter(id => !['', '.', '..'].includes(id));
    await fc.assert(
      fc.asyncProperty(segment, text, async (id, fragment) => {
        await navigate(router.serializeUrl(group.urlTree({id}, fragment)));
        expect([group.params().id, group.fragment()]).toEqual([id, fragment || null]);
      }),
      {seed: 3, numRuns: 150},
    );
  });
});
