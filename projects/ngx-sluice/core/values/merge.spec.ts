import fc from 'fast-check';
import {merge, type Place} from './merge';
import {createKeyOf} from './merge-rows';

const keyOf = createKeyOf();
const join = (base: unknown, mine: unknown, theirs: unknown) => merge(base, mine, theirs, keyOf);
const rows = (ids: string) => ids.split('').map(id => ({id}));
const order = (base: string, mine: string, theirs: string) =>
  (join(rows(base), rows(mine), rows(theirs)).value as {id: string}[]).map(row => row.id).join('');

describe('examples', () => {
  it.each([
    ['additions of both', 'ab', 'abm', 'abt', 'abtm'],
    ['additions in the middle and in front', 'ab', 'amb', 'tab', 'tamb'],
    ['removals of both', 'abc', 'bc', 'ab', 'b'],
    ['their order', 'abc', 'abcm', 'cba', 'cbam'],
    ['my order', 'abc', 'cab', 'atbc', 'catb'],
    ['my order when both reordered', 'abc', 'bac', 'cba', 'bac'],
    ['one row that both added', 'a', 'axm', 'ax', 'axm'],
  ])('keeps %s', (_, base, mine, theirs, expected) => {
    expect(order(base, mine, theirs)).toBe(expected);
  });

  it('takes a row without a key, or with a used one, for an addition', () => {
    const added = [{id: null}, {id: ''}, {}, {id: 'a', copy: true}];
    expect(join(rows('a'), [...rows('a'), ...added], rows('at'))).toEqual({
      value: [...rows('at'), ...added],
      clashes: [],
    });
  });

  it.each([
    ['lists of texts', ['a'], ['a', 'm'], ['t', 'a']],
    ['rows without keys', [{n: 1}], [{n: 1}, {n: 2}], [{n: 3}]],
    ['rows that share a key', rows('aa'), rows('aam'), rows('aat')],
    ['dates', new Date(1), new Date(2), new Date(3)],
  ])('changes %s as a whole', (_, base, mine, theirs) => {
    expect(join(base, mine, theirs)).toEqual({
      value: mine,
      clashes: [{place: [], base, mine, theirs}],
    });
  });

  it('mixes no two things with different ids that a field holds', () => {
    const owner = (id: number, team: string, name = 'n') => ({owner: {id, team, name}});
    const {value, clashes} = join(owner(1, 'sales'), owner(2, 'sales'), owner(3, 'ops'));
    expect([value, clashes.map(({place}) => place)]).toEqual([owner(2, 'sales'), [['owner']]]);
    expect(join(owner(1, 'sales'), owner(1, 'sales', 'm'), owner(1, 'ops'))).toEqual({
      value: owner(1, 'ops', 'm'),
      clashes: [],
    });
  });

  it('matches rows by rowKey, by content if it is an object, and by id where it fails', () => {
    const bySku = createKeyOf((row: {sku: {code: string}}) => [row.sku.code]);
    const row = (qty: number, parts: string) => [{sku: {code: 'x'}, qty, parts: rows(parts)}];
    expect(merge(row(1, 'a'), row(2, 'am'), row(1, 'ta'), bySku).value).toEqual(row(2, 'tam'));
  });

  it('keeps my objects, and the symbols of those that change', () => {
    const tag = Symbol();
    const mine = [{id: 1, n: 1, [tag]: 'one'}, {id: 2}];
    const value = join(mine, mine, [{id: 2}, {id: 1, n: 5}]).value as unknown[];
    expect(value[0]).toBe(mine[1]);
    expect(value[1]).toEqual({id: 1, n: 5, [tag]: 'one'});
  });

  it('treats __proto__ and constructor as data', () => {
    const theirs: unknown = JSON.parse('{"a":1,"__proto__":{"x":1},"constructor":2}');
    const {value, clashes} = join({a: 1}, {a: 2}, theirs);
    expect(JSON.stringify(value)).toBe('{"a":2,"__proto__":{"x":1},"constructor":2}');
    expect([Object.getPrototypeOf(value), clashes]).toEqual([Object.prototype, []]);
  });

  it('reads each key a fixed number of times, however long the list', () => {
    const reads = (size: number) => {
      const counted = jest.fn(keyOf);
      const base = Array.from({length: size}, (_, id) => ({id, a: 0, b: 0}));
      const theirs = base.map(row => ({...row, b: 1})).reverse();
      merge(
        base,
        base.map(row => ({...row, a: 1})),
        theirs,
        counted,
      );
      merge(base, base, theirs, counted);
      return counted.mock.calls.length;
    };
    expect(reads(1000)).toBe(10 * reads(100));
  });
});

describe('laws', () => {
  const leaf = fc.oneof(fc.nat(2), fc.constantFrom(null, ['x'], ['x', 'y'], new Date(1)));
  const listOf = <T extends object>(row: fc.Arbitrary<T>) =>
    fc
      .uniqueArray(fc.tuple(fc.nat(4), row), {selector: ([id]) => id, maxLength: 4})
      .map(list => list.map(([id, fields]) => ({id, ...fields})));
  const part = fc.record({n: leaf});
  const line = fc.record({n: leaf, parts: listOf(part)}, {requiredKeys: ['parts']});
  const record = fc
    .record({title: leaf, address: fc.record({city: leaf, zip: leaf}), lines: listOf(line)})
    .map(freeze);

  function freeze<T>(value: T): T {
    if (typeof value === 'object' && value) Object.values(value).forEach(freeze);
    return Object.freeze(value);
  }

  const nameOf = (place: Place) =>
    place.map(step => `/${typeof step === 'string' ? step : String(step.row)}`).join('') + '/';

  /** Each leaf and each row's presence, by a name that does not depend on order. */
  function facts(value: unknown, name = '/', found = new Map<string, string>()) {
    if (/(lines|parts)\/$/.test(name)) {
      for (const row of value as {id: number}[]) {
        expect(found.has(`${name}${row.id}/id/`)).toBe(false);
        facts(row, `${name}${row.id}/`, found);
      }
    } else if (/(title|city|zip|n|id)\/$/.test(name)) {
      found.set(name, JSON.stringify(value));
    } else {
      for (const [key, field] of Object.entries(value as object)) {
        facts(field, `${name}${key}/`, found);
      }
    }
    return found;
  }

  const check = (law: (base: unknown, mine: unknown, theirs: unknown) => void) =>
    fc.assert(fc.property(record, record, record, law), {seed: 23, numRuns: 400});

  // The values are frozen, so each law also shows that nothing is mutated.
  it('gives the other side for an unchanged one, and either for equal ones', () => {
    check((base, changed) => {
      expect(join(base, base, changed)).toEqual({value: changed, clashes: []});
      expect(join(base, changed, base)).toEqual({value: changed, clashes: []});
      expect(join(base, changed, changed)).toEqual({value: changed, clashes: []});
    });
  });

  it('keeps changes in different places, without a clash', () => {
    type Value = {lines: {id: number}[]};
    check((...sides) => {
      const [base, mine, theirs] = sides as Value[];
      const mix = (even: Value, odd: Value) => [
        ...even.lines.filter(({id}) => id % 2 === 0),
        ...odd.lines.filter(({id}) => id % 2 === 1),
      ];
      const {value, clashes} = join(
        {...base, lines: mix(base, base)},
        {...mine, lines: mix(mine, base)},
        {...base, lines: mix(base, theirs)},
      );
      expect([facts(value), clashes]).toEqual([facts({...mine, lines: mix(mine, theirs)}), []]);
    });
  });

  it('drops no change without listing it, invents nothing, and doubles no row', () => {
    check((base, mine, theirs) => {
      const {value, clashes} = join(base, mine, theirs);
      const [was, own, other, merged] = [base, mine, theirs, value].map(side => facts(side));
      for (const name of new Set([was, own, other, merged].flatMap(side => [...side.keys()]))) {
        const isListed = clashes.some(({place}) => name.startsWith(nameOf(place)));
        const ownChanged = own.get(name) !== was.get(name);
        const otherChanged = other.get(name) !== was.get(name);
        expect(merged.get(name)).toBe((ownChanged || isListed ? own : other).get(name));
        if (otherChanged && !isListed) expect(merged.get(name)).toBe(other.get(name));
      }
    });
  });

  it('lists only what both sides changed, differently', () => {
    check((base, mine, theirs) => {
      for (const clash of join(base, mine, theirs).clashes) {
        expect(clash.mine).not.toEqual(clash.theirs);
        expect(clash.mine).not.toEqual(clash.base);
        expect(clash.theirs).not.toEqual(clash.base);
      }
    });
  });
});
