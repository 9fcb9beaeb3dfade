import type {StandardSchemaV1} from '@standard-schema/spec';
import {param, type ParamCodec, routeGroup} from 'ngx-sluice/router';
import {settle} from 'ngx-sluice/testing';
import {z} from 'zod';
import * as mini from 'zod/mini';
import {z as z3} from 'zod/v3';
import {mountGroup} from '../test-support/app';

const open = (codec: ParamCodec<unknown> | undefined, query: string, initial: unknown = null) =>
  mountGroup(() => routeGroup({initialQueryParams: {v: initial, other: 0}, codecs: {v: codec}}), {
    url: `/?${query}`,
  });

async function expectRead(opening: ReturnType<typeof open>, expected: unknown) {
  const {group, errors} = await opening;
  expect([group.queryParams().v, group.invalidParams(), errors]).toEqual([expected, [], []]);
}

async function expectListed(opening: ReturnType<typeof open>, initial: unknown = null) {
  const {group, errors} = await opening;
  await settle();
  expect([group.queryParams().v, errors]).toEqual([initial, []]);
  expect(group.invalidParams()).toMatchObject([{key: 'v'}]);
}

const MARCH_5 = new Date(2026, 2, 5);
const ids = param.array(param.integer);
const sort = param.oneOf(['name', 'price']);

describe('a choice', () => {
  it.each<[string, (string | number | boolean)[], unknown]>([
    ['Price', ['name', 'price'], 'price'],
    ['+lowstock', ['name', 'lowStock'], 'lowStock'],
    ['50%20', [10, 50], 50],
    ['TRUE', [true, 'some'], true],
    ['mB', ['MB', 'mB'], 'mB'],
    ['A', ['a', 'a'], 'a'],
  ])('is read from %s among %j', (text, values, expected) =>
    expectRead(open(param.oneOf(values), `v=${text}`), expected),
  );

  it.each<[string, (string | number)[]]>([
    ['mb', ['MB', 'Mb']],
    ['1+', [1, '1']],
    ['pri', ['name', 'price']],
  ])('is not guessed from %s among %j', (text, values) =>
    expectListed(open(param.oneOf(values), `v=${text}`)),
  );
});

describe('a date with the year first', () => {
  it.each([
    '2026-3-5',
    '2026/03/05',
    '2026.03.05',
    '+2026-03-05%20',
    '2026-03-05T10:00',
    '2026-03-05%2010:00:00',
    // These are on 4 March and 6 March in most of the world.
    '2026-03-05T00:10:00%2B14:00',
    '2026-03-05T23:50:00-1200',
  ])('is the day as written in %s', text => expectRead(open(param.date, `v=${text}`), MARCH_5));

  it.each([
    ['2026/3/5', MARCH_5],
    ['2026-03-05%209:30', new Date(2026, 2, 5, 9, 30)],
    ['2026-03-05+09:30', new Date(2026, 2, 5, 9, 30)],
    ['2026-03-05t09:30:00.5z', new Date('2026-03-05T09:30:00.500Z')],
    ['2026-03-05T09:30%2B0100', new Date('2026-03-05T08:30Z')],
    ['2026-03-05T09:30+0100', new Date('2026-03-05T08:30Z')],
    ['2026-03-05+09:30:00+01', new Date('2026-03-05T08:30Z')],
    ['2026-03-05%2009:30:00%20+0100', new Date('2026-03-05T08:30Z')],
    ['2026-03-05T09:30-0330', new Date('2026-03-05T13:00Z')],
  ])('is a moment in %s', async (text, expected) => {
    await expectRead(open(param.dateTime, `v=${text}`), expected);
    await expectRead(open(undefined, `v=${text}`, new Date(0)), expected);
  });
});

describe.each([
  ['date', param.date],
  ['dateTime', param.dateTime],
])('param.%s', (_, codec) => {
  it.each(['05.03.2026', '3/5/2026', '25-03-2026', '26-03-05'])(
    'lists %s, which does not start with a year',
    text => expectListed(open(codec, `v=${text}`)),
  );

  it.each(['2026/2/30', '2026-13-1', '2026-3', '2026-03-05T25:00', '2026-03-05+noon'])(
    'lists %s, which is no date',
    text => expectListed(open(codec, `v=${text}`)),
  );
});

describe('a list in another form', () => {
  it.each<[string, unknown[], ParamCodec<unknown>]>([
    ['v=1,2', [1, 2], ids],
    ['v=[1,2]', [1, 2], ids],
    ['v=[]', [], ids],
    ['v=1,+2,', [1, 2], ids],
    ['v=1,2&v=3', [1, 2, 3], ids],
    ['v=["name","Price"]', ['name', 'price'], param.array(sort)],
    ['v=2026-03-05,2026-3-5', [MARCH_5, MARCH_5], param.array(param.date)],
    ['v=[1,null]', [1, null], param.array(param.nullable(param.integer))],
    ['v=true,+false,', [true, false], param.array(param.boolean)],
    ['v=1,2', [1, 2], param.array(param.json(z.number()))],
    ['v=a&v=b', ['a', 'b'], param.list(param.string)],
    ['v=a,b&v=c', ['a', 'b', 'c'], param.list(param.string)],
    ['v=a~b,c~', ['a~b', 'c~'], param.list(param.string)],
    ['v=[1,2]', [1, 2], param.list(param.integer)],
  ])('is read from %s as %j', (query, expected, codec) => expectRead(open(codec, query), expected));

  it('is read without a codec, like the items of the default', () =>
    expectRead(open(undefined, 'v=2,3&v=4', [1]), [2, 3, 4]));

  it.each<[string, unknown[], unknown[]]>([
    ['["1","2"]', [1], [1, 2]],
    ['["true"]', [false], [true]],
    ['["1","a"]', [1], ['1', 'a']],
    ['["1",2]', [1], ['1', 2]],
    ['["1"]', [1, 'a'], ['1']],
  ])('in quotes, %s beside the default %j is %j', (text, initial, expected) =>
    expectRead(open(undefined, `v=${text}`, initial), expected),
  );

  it.each<[string, unknown[], ParamCodec<unknown>]>([
    ['v=a,b', ['a,b'], param.array(param.string)],
    ['v=[1,2]', ['[1,2]'], param.array(param.string)],
    ['v=[1,2]', [[1, 2]], param.array(param.json())],
    ['v=a,b&v=a,c', ['a,b', 'a', 'c'], param.array(param.oneOf(['a', 'b', 'c', 'a,b']))],
  ])('is not looked for in a valid item: %s is %j', (query, expected, codec) =>
    expectRead(open(codec, query), expected),
  );

  it.each(['1,x', '[1,"x"]', '[1,2', '[[1,2]]', ',', '1;2'])(
    'is listed if it is %s',
    async text => {
      await expectListed(open(ids, `v=${text}`));
      await expectListed(open(param.list(param.integer), `v=${text}`));
    },
  );
});

describe('a number that would change', () => {
  it.each([
    '9007199254740993',
    '0.1234567890123456789',
    '1e-400',
    '123456789012345678901',
    '1234567890123456768',
    '19.989999999999999',
  ])('is listed if it is %s, wherever it stands', async text => {
    await expectListed(open(undefined, `v=${text}`, 1), 1);
    await expectListed(open(param.number, `v=-${text}`));
    await expectListed(open(param.json(), `v=${text}`));
    await expectListed(open(undefined, `v=[1,${text}]`, []), []);
    await expectListed(open(undefined, `v={"a":"\\\\","id":${text}}`));
  });

  it.each(['1.000', '-25.000%20', '1,000', '1.00000000000000001'])(
    'is listed under param.integer if it is %s',
    text => expectListed(open(param.integer, `v=${text}`)),
  );

  it.each<[string, unknown, ParamCodec<unknown>]>([
    ['9007199254740994', 2 ** 53 + 2, param.number],
    ['19.989999999999998', 19.99, param.number],
    ['-0.10000000000000001', -0.1, param.number],
    ['0.1000000000000000055511', 0.1, param.number],
    ['[1.9989999999999998e1]', [19.99], param.json()],
    ['001.100', 1.1, param.number],
    ['0e5', 0, param.number],
    ['1.000', 1, param.number],
    ['2.0', 2, param.integer],
    ['1E3', 1000, param.integer],
    ['["\\"9007199254740993",1.50]', ['"9007199254740993', 1.5], param.json()],
  ])('does not include %s', (text, expected, codec) =>
    expectRead(open(codec, `v=${text}`), expected),
  );
});

it.each<[string, string, ParamCodec<unknown>]>([
  ['v=Price', 'v=price', sort],
  ['v=2026/3/5', 'v=2026-03-05', param.date],
  ['v=1,2', 'v=1&v=2', ids],
  ['v=1&v=2', 'v=1,2', param.list(param.integer)],
])('leaves ?%s alone until the next write tidies it to ?%s', async (typed, tidy, codec) => {
  const {group, url, navigations} = await open(codec, typed);
  expect([decodeURIComponent(url()), navigations]).toEqual([`/?${typed}`, []]);

  group.changeUrl({other: 1});
  await settle();
  expect(url()).toBe(`/?${tidy}&other=1`);
});

describe('a schema whose transform throws', () => {
  const toHref = (text: string) => new URL(text).href;
  const link = z.string().transform(toHref);
  const trimmed = mini.transform((text: string) => text.trim());

  it.each<[string, ParamCodec<unknown>]>([
    ['v=nope', param.checked(param.string, link)],
    ['v="nope"', param.json(link)],
    ['v=nope', param.checked(param.string, mini.pipe(trimmed, mini.transform(toHref)))],
    ['v=nope', param.checked(param.string, z3.string().transform(toHref))],
    ['v=nope', param.array(param.checked(param.string, link))],
  ])('only lists %s (%#)', (query, codec) => expectListed(open(codec, query)));

  const later = (text: string) => Promise.resolve(text);

  it.each<StandardSchemaV1<unknown, string>>([
    z.string().transform(later),
    mini.pipe(mini.string(), mini.transform(later)),
    z3.string().transform(later),
    {'~standard': {version: 1, vendor: 'test', validate: () => Promise.resolve({value: 'a'})}},
  ])('is not confused with an asynchronous one (%#)', async schema => {
    const {errors} = await open(param.list(param.checked(param.string, schema)), 'v=a,b');
    expect(errors).toMatchObject([{code: 'async-schema'}]);
  });
});
