import {param, type ParamCodec, routeGroup} from 'ngx-sluice/router';
import {settle} from 'ngx-sluice/testing';
import {z} from 'zod';
import {mountGroup} from '../test-support/app';

const open = (initial: unknown, query: string, codec?: ParamCodec<unknown>) =>
  mountGroup(() => routeGroup({initialQueryParams: {v: initial}, codecs: {v: codec}}), {
    url: `/?${query}`,
  });

const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
const EPOCH = new Date(0);
const range = z.object({min: z.number(), max: z.number().default(9)});

describe('a readable param', () => {
  it.each<[unknown, string, unknown, ParamCodec<unknown>?]>([
    ['x', 'other=1', 'x'],
    ['x', 'v=0042', '0042'],
    ['x', 'v=false', 'false'],
    ['x', 'v=', ''],
    ['x', 'v=a&v=b', 'a'],
    ['x', 'v=a+b%26c', 'a b&c'],
    [1, 'v=%2007%20', 7],
    [1, 'v=-.5', -0.5],
    [false, 'v=TRUE', true],
    [false, 'v=1', true],
    [false, 'v=Yes', true],
    [false, 'v=on', true],
    [false, 'v', true],
    [true, 'v=False', false],
    [true, 'v=0', false],
    [true, 'v=no', false],
    [true, 'v=OFF', false],
    [EPOCH, 'v=2024-06-01T10:00:00.000Z', new Date(Date.UTC(2024, 5, 1, 10))],
    [EPOCH, 'v=2024-06-01T10:00+02:00', new Date(Date.UTC(2024, 5, 1, 8))],
    [EPOCH, 'v=2024-06-01', new Date(2024, 5, 1)],
    [['new'], 'v=[]', []],
    [[], 'v=["a",1]', ['a', 1]],
    [[], 'v=a&v=2', ['a', '2']],
    [[], 'v=a,b', ['a,b']],
    [[1], 'v=2&v=3', [2, 3]],
    [{}, 'v={"a":[1]}', {a: [1]}],
    [null, 'v=12', 12],
    [null, 'v="12"', '12'],
    [null, 'v=true', true],
    [null, 'v=text', 'text'],
    [null, 'v=007', '007'],
    [null, 'v=1.10', '1.10'],
    [null, 'v=12345678901234567890', '12345678901234567890'],
    [undefined, 'v=null', null],
    [0, 'v=12', 12, param.integer],
    [null, 'v=2024-02-29', new Date(2024, 1, 29), param.date],
    [10, 'v=20', 20, param.oneOf([10, 20])],
    [[1], 'v=', [], param.array(param.number)],
    [[], 'v=1&v=2', [1, 2], param.array(param.number)],
    [1, 'v=null', null, param.nullable(param.number)],
    [null, 'v={"min":1}', {min: 1, max: 9}, param.json(range)],
    ['', 'v=%20a', 'a', param.checked(param.string, z.string().trim())],
    [[], 'v=a&v=b', 'a|a,b', {parse: (text, all) => `${text}|${all.join()}`, format: String}],
  ])('with the default %j, reads ?%s as %j', async (...[initial, query, expected, codec]) => {
    const {group} = await open(initial, query, codec);
    expect(group.queryParams()).toStrictEqual({v: expected});
    expect(group.invalidParams()).toEqual([]);
  });

  it('may be 64 KiB long, or 64 levels deep', async () => {
    expect((await open('', `v=${'a'.repeat(65_536)}`)).group.queryParams().v).toHaveLength(65_536);
    expect(JSON.stringify((await open([], `v=${nested(64)}`)).group.queryParams().v)).toBe(
      nested(64),
    );
  });

  it('cannot reach a prototype', async () => {
    const {group} = await open(
      {},
      'v={"__proto__":{"admin":true},"a":{"__proto__":{"admin":true}}}',
    );
    const value = group.queryParams().v as {a: object};
    expect(Object.assign({}, value)).not.toHaveProperty('admin');
    expect(Object.assign({}, value.a)).not.toHaveProperty('admin');
    expect(value).toEqual({a: {}});
  });

  it('may be named like a member of every object', async () => {
    const {group, url} = await mountGroup(() =>
      routeGroup({initialQueryParams: {constructor: 'a', toString: 1}, urlKeys: {}}),
    );
    expect(Object.entries(group.queryParams())).toEqual([
      ['constructor', 'a'],
      ['toString', 1],
    ]);
    group.changeUrl({constructor: 'b', toString: 2});
    await settle();
    expect(url()).toBe('/?constructor=b&toString=2');
  });
});

describe('an unreadable param', () => {
  const fail = () => {
    throw new Error('no');
  };

  it.each<[unknown, string, ParamCodec<unknown>?]>([
    [1, 'two'],
    [1, ''],
    [1, ' '],
    [1, 'NaN'],
    [1, 'Infinity'],
    [1, '1e999'],
    [1, '0x10'],
    [1, '12px'],
    [false, 'maybe'],
    [EPOCH, '1'],
    [EPOCH, 'June 1'],
    [EPOCH, '2023-02-30T00:00:00Z'],
    [[], '["cut'],
    [[1], 'a'],
    [{}, '[1]'],
    [{}, 'null'],
    [{}, '{'],
    [1, '1.5', param.integer],
    [1, '9007199254740993', param.integer],
    [null, '2023-02-30', param.date],
    ['a', 'c', param.oneOf(['a', 'b'])],
    [[], 'x', param.array(param.number)],
    [null, '{"min":"1"}', param.json(range)],
    [1, '0', param.checked(param.number, n => n > 0)],
    [1, '2', {parse: fail, format: String}],
  ])(
    'with the default %j, "%s" gives the default and is listed',
    async (...[initial, text, codec]) => {
      const {group, errors} = await open(initial, `v=${encodeURIComponent(text)}`, codec);
      expect(group.queryParams()).toEqual({v: initial});
      expect(group.invalidParams()).toEqual([{key: 'v', text}]);
      expect(errors).toEqual([]);
    },
  );

  it.each([
    ['', 'a'.repeat(65_537)],
    [[], nested(65)],
    [null, nested(65)],
    [null, nested(30_000)],
  ])('includes text that is too long or too deep (%#)', async (initial, text) => {
    const {group} = await open(initial, `v=${text}`);
    expect(group.queryParams()).toEqual({v: initial});
    expect(group.invalidParams()).toHaveLength(1);
  });

  it("is listed under the state's key, causes no navigation, and is tidied by the next write", async () => {
    const {group, url, navigations} = await mountGroup(
      () => routeGroup({initialQueryParams: {page: 1, search: ''}, urlKeys: {page: 'p'}}),
      {url: '/?p=two'},
    );
    group.changeUrl({page: 1});
    await settle();
    expect([url(), navigations]).toEqual(['/?p=two', []]);
    expect(group.invalidParams()).toEqual([{key: 'page', text: 'two'}]);

    group.changeUrl({search: 'a'});
    await settle();
    expect([url(), group.invalidParams()]).toEqual(['/?search=a', []]);
  });

  it('reports a schema that is asynchronous', async () => {
    const schema = z.string().refine(() => Promise.resolve(true));
    const {group, errors} = await open('x', 'v=a', param.checked(param.string, schema));
    expect(group.queryParams().v).toBe('x');
    expect(errors).toEqual([expect.objectContaining({code: 'async-schema'})]);
  });
});
