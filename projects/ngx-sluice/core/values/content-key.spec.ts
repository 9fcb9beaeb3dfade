import fc from 'fast-check';
import {asyncGroup} from 'ngx-sluice/core';
import {of} from 'rxjs';
import {allowWarnings} from '../../test-support/warnings';

allowWarnings(/has a cache that stores nothing/);

/** Whether launching `second` is answered from the entry that `first` left. */
function shareEntry(first: unknown, second: unknown, between?: () => unknown): boolean {
  let requests = 0;
  const group = asyncGroup<unknown, number>()
    .useCache(0)
    .useTask(() => of(++requests));
  group.initialize().launch.emit(first);
  between?.();
  group.launch.emit(second);
  return requests === 1;
}

class Query {
  page = 1;
}

class Secret {
  #text: string;
  constructor(text: string) {
    this.#text = text;
  }
  write(text: string) {
    this.#text = text;
  }
  toString() {
    return this.#text;
  }
}

const TAG = Symbol();

describe('cache keys', () => {
  it.each<[unknown, unknown]>([
    [
      {a: 1, b: [{c: 2, d: 3}]},
      {b: [{d: 3, c: 2}], a: 1},
    ],
    [new Date(5), new Date(5)],
    [new Set([1, 2]), new Set([2, 1])],
    [new Map(Object.entries({a: 1, b: 2})), new Map(Object.entries({b: 2, a: 1}))],
    [Object.assign(Object.create(null), {a: 1}), {a: 1}],
    [NaN, NaN],
  ])('are the same for %p and %p', (first, second) => {
    expect(shareEntry(first, second)).toBe(true);
  });

  it('differ between all of these look-alikes', () => {
    const values: unknown[] = [
      ...[1, '1', 1n, 'number1', true, 'true', 0, -0, NaN, null, undefined, 'null', ''],
      ...[[], {}, new Set(), new Map(), [undefined], [null], {a: undefined}, {a: null}],
      ...[[1, 2], [2, 1], ['a,b'], ['a', 'b'], ['a","b'], [['a', 1]], {a: 1}, {0: 1}, [1]],
      ...[new Date(0), new Date(1), new Date(0).toJSON(), /a/, /b/, () => 1, () => 1],
      ...[new Secret('a'), new Secret('b'), new Query(), {page: 1}, {[TAG]: 1}, {[TAG]: 2}],
    ];
    const shared = values.flatMap((a, index) =>
      values.slice(index + 1).flatMap(b => (shareEntry(a, b) ? [[a, b]] : [])),
    );
    expect(shared).toEqual([]);
  });

  it('match an instance with itself, until it is changed', () => {
    const [query, secret, plain] = [new Query(), new Secret('a'), {page: 1}];
    expect([shareEntry(query, query), shareEntry(secret, secret)]).toEqual([true, true]);
    expect(shareEntry(query, query, () => query.page++)).toBe(false);
    expect(shareEntry(secret, secret, () => secret.write('b'))).toBe(false);
    expect(shareEntry(plain, plain, () => plain.page++)).toBe(false);
  });

  it('do not exist for cyclic, very deep or exponentially large inputs', () => {
    const cyclic: unknown[] = [];
    cyclic.push(cyclic, cyclic);
    const nest = (levels: number, wrap: (inner: unknown) => unknown) =>
      Array.from({length: levels}).reduce(wrap, 0);

    for (const input of [
      cyclic,
      nest(100_000, inner => [inner]),
      nest(60, inner => [inner, inner]),
    ]) {
      expect(shareEntry(input, input)).toBe(false);
    }
  });

  it('are the same exactly when two JSON values have the same content', () => {
    const text = fc.string({unit: fc.constantFrom('a', '"', ',', '[', ']'), maxLength: 2});
    const {value} = fc.letrec(tie => ({
      value: fc.oneof(
        {maxDepth: 2},
        fc.oneof(text, fc.nat(1)),
        fc.array(tie('value'), {maxLength: 2}),
        fc.dictionary(text, tie('value'), {maxKeys: 2, noNullPrototype: true}),
      ),
    }));
    fc.assert(
      fc.property(value, value, (a, b) => {
        expect(shareEntry(a, JSON.parse(JSON.stringify(a)))).toBe(true);
        if (shareEntry(a, b)) expect(a).toEqual(b);
      }),
      {seed: 4711, numRuns: 500},
    );
  });
});
