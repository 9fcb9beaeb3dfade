/** @jest-environment node */
import fc from 'fast-check';
import {state} from 'ngx-sluice/core';
import {isDeepStrictEqual} from 'node:util';

const RUNS = {seed: 2, numRuns: 500};

/** Whether a state that holds `a` takes `b` for no change. */
function same(a: unknown, b: unknown): boolean {
  return Object.is(state(a).set(b)(), a);
}

function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  if (value instanceof Date) return new Date(+value);
  if (value instanceof Set) return new Set([...value].reverse());
  if (value instanceof Map) return new Map([...value].reverse().map(([k, v]) => [k, copy(v)]));
  if (typeof value !== 'object' || !value) return value;
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([k, v]) => [k, copy(v)]),
  );
}

// Few distinct leaves and keys, so that two random values are often equal or nearly so.
const leaf = fc.constantFrom(0, 1, '', '1', NaN, null, undefined);
const key = fc.constantFrom('a', 'b', 'constructor');
const {value} = fc.letrec<{value: unknown}>(tie => ({
  value: fc.oneof(
    {maxDepth: 3},
    leaf,
    fc.nat(1).map(time => new Date(time)),
    fc.array(leaf, {maxLength: 2}).map(members => new Set(members)),
    fc.array(tie('value'), {maxLength: 2}),
    fc.array(fc.tuple(key, tie('value')), {maxLength: 2}).map(entries => new Map(entries)),
    fc
      .array(fc.tuple(key, tie('value')), {maxLength: 2})
      .map(entries => Object.fromEntries(entries)),
  ),
}));

it('a copy is equal, in whatever order its keys and members come', () => {
  fc.assert(
    fc.property(value, a => same(a, copy(a))),
    RUNS,
  );
});

it("agrees with Node's deep equality, in both directions", () => {
  fc.assert(
    fc.property(value, value, (a, b) => {
      const expected = isDeepStrictEqual(a, b);
      expect([same(a, b), same(b, a)]).toEqual([expected, expected]);
    }),
    {...RUNS, numRuns: 5000},
  );
});

class Point {
  x = 1;
}

it.each<[string, unknown, unknown, boolean]>([
  ['class instances', new Point(), new Point(), false],
  ['an instance and a literal', {x: 1}, new Point(), false],
  ['functions', () => 1, () => 1, false],
  ['regular expressions', /a/, /a/, false],
  ['signed zeros', [0], [-0], false],
  ['a missing key and an undefined one', {a: undefined}, {b: undefined}, false],
  ['a hole and a value', Array(1), [1], false],
  ['invalid dates', new Date(NaN), new Date(NaN), true],
  ['objects without a prototype', Object.create(null), {}, true],
  ['sets of equal objects', new Set([{a: 1}]), new Set([{a: 1}]), true],
  ['sets of different objects', new Set([{a: 1}]), new Set([{a: 2}]), false],
  ['maps with equal object keys', new Map([[{a: 1}, 1]]), new Map([[{a: 1}, 1]]), true],
  ['such maps with different values', new Map([[{a: 1}, 1]]), new Map([[{a: 1}, 2]]), false],
])('compares %s', (_, a, b, expected) => {
  expect(same(a, b)).toBe(expected);
});

it('does not look into identical branches', () => {
  const read = jest.fn();
  const branch = Object.defineProperty({}, 'field', {enumerable: true, get: read});
  expect(same({branch}, {branch})).toBe(true);
  expect(read).not.toHaveBeenCalled();
});

function nest(depth: number, wrap: (inner: unknown) => unknown): unknown {
  return Array.from({length: depth}).reduce(wrap, 0);
}

it.each<[string, (inner: unknown) => unknown]>([
  ['objects', inner => ({inner})],
  ['arrays', inner => [inner]],
  ['maps', inner => new Map([[0, inner]])],
  ['sets', inner => new Set([inner])],
])('takes very deep %s for changed', (_, wrap) => {
  expect(same(nest(100, wrap), nest(100, wrap))).toBe(true);
  expect(same(nest(50_000, wrap), nest(50_000, wrap))).toBe(false);
});

it('takes cyclic values for changed, even if they branch', () => {
  const cyclic = () => {
    const node: Record<string, unknown> = {};
    return Object.assign(node, {left: node, right: node});
  };
  expect(same(cyclic(), cyclic())).toBe(false);
});

it('finishes on shared branches with 2^100 paths', () => {
  const wide = () => nest(100, inner => [inner, inner]);
  expect(same(wide(), wide())).toBe(true);
});
