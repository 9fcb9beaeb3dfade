import {computed} from '@angular/core';
import fc from 'fast-check';
import type {QueryOptions} from 'ngx-sluice/query';
import {fakeQuery, useApplication} from '../test-support/app';

useApplication();

function afterBoth<T>(first: T, second: T, options?: QueryOptions<T>): T {
  const {items} = fakeQuery<number, T>(options);
  items.set(1, deepFreeze(first));
  items.set(1, deepFreeze(second));
  return items.get(1) as T;
}

function deepFreeze<T>(value: T): T {
  if (typeof value !== 'object' || !value || Object.isFrozen(value)) return value;
  Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

const row = (id: number) => ({id, at: new Date(id), tags: new Set([id]), owner: {name: 'a'}});

describe('a new answer', () => {
  it('notifies nobody if it equals the last', () => {
    const {items} = fakeQuery<number, object>();
    const read = jest.fn(() => items.get(1));
    const value = computed(read);
    for (let round = 0; round < 2; round++) {
      items.set(1, {rows: [row(1)], missing: undefined, ratio: NaN});
      value();
    }
    expect(read).toHaveBeenCalledTimes(1);
  });

  it('keeps the identity of rows with dates when a new row comes on top', () => {
    const before = {rows: [row(1), row(2)]};
    const {rows} = afterBoth(before, {rows: [row(0), row(1), {...row(2), at: new Date(9)}]});
    expect(rows).toEqual([row(0), row(1), {...row(2), at: new Date(9)}]);
    expect(rows[1]).toBe(before.rows[0]);
    expect(rows[2].owner).toBe(before.rows[1].owner);
  });

  it('matches rows by rowKey, and the rows of nested lists by id', () => {
    const order = (sku: string, ...ids: number[]) => ({meta: {sku}, lines: ids.map(row)});
    const before = [order('a', 1), order('b', 2)];
    const after = afterBoth(before, [order('b', 3, 2), order('a', 1)], {
      rowKey: ({meta}) => meta.sku,
    });
    expect(after[1]).toBe(before[0]);
    expect(after[0].lines[1]).toBe(before[1].lines[0]);
  });

  it('shows a Map or a Set in its new order, and keeps one in the same order', () => {
    const ranking = (...ids: number[]) => ({
      map: new Map(ids.map(id => [id, row(id)])),
      set: new Set(ids),
    });
    const first = ranking(1, 2);
    const {map, set} = afterBoth(first, ranking(2, 1));
    expect([...map.keys(), ...set]).toEqual([2, 1, 2, 1]);
    expect(afterBoth(first, ranking(1, 2))).toBe(first);
  });

  it('may share its branches exponentially often', () => {
    const nest = () => Array.from({length: 60}).reduce<unknown>(inner => [inner, inner], 0);
    const first = nest();
    expect(afterBoth(first, nest()) === first).toBe(true);
  });

  it('may be cyclic', () => {
    const cyclic = () => {
      const node: Record<string, unknown> = {};
      return Object.assign(node, {left: node, right: node});
    };
    const second = cyclic();
    expect(afterBoth(cyclic(), second)).toBe(second);
  });

  it.each([
    ['{"a":1}', '{"__proto__":{}}'],
    ['{"__proto__":{"a":{}},"b":1}', '{"__proto__":{"a":{}},"b":2}'],
  ])('treats __proto__ as a field: %s, then %s', (first, second) => {
    expect(JSON.stringify(afterBoth<unknown>(JSON.parse(first), JSON.parse(second)))).toBe(second);
  });

  it('always has the content that was given', () => {
    const {value} = fc.letrec(tie => ({
      value: fc.oneof(
        {maxDepth: 3},
        fc.constantFrom(0, -0, 1, null, undefined, NaN),
        fc.array(tie('value'), {maxLength: 3}),
        fc.dictionary(fc.constantFrom('id', 'a', 'b'), tie('value'), {noNullPrototype: true}),
      ),
    }));
    fc.assert(
      fc.property(value, value, (first, second) => {
        expect(afterBoth(first, second)).toStrictEqual(second);
      }),
      {seed: 13, numRuns: 1000},
    );
  });
});
