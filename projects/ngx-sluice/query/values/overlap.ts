import {ɵequals, ɵisPlainObject} from 'ngx-sluice/core';
import {type KeyOf, MAX_DEPTH, predecessorsIn} from './rows';

/**
 * Whether the step from `first` to `second` and the step from `second` to `third` change one and the
 * same thing. Adding and removing rows that have keys gets in nobody's way.
 */
export function stepsOverlap(
  first: unknown,
  second: unknown,
  third: unknown,
  keyOf: KeyOf,
): boolean {
  const overlap = (a: unknown, b: unknown, c: unknown, depth: number): boolean => {
    if (Object.is(a, b) || Object.is(b, c)) return false;
    if (depth > MAX_DEPTH) return true;

    const hasKeys = (rows: unknown): rows is unknown[] =>
      Array.isArray(rows) && rows.every(row => keyOf(row) !== undefined);
    if (hasKeys(a) && hasKeys(b) && hasKeys(c)) {
      const [inFirst, inSecond] = [predecessorsIn(a, keyOf), predecessorsIn(b, keyOf)];
      return c.some((row, index) => {
        const before = inSecond(row, index);
        return before !== undefined && overlap(inFirst(row, index), before, row, depth + 1);
      });
    }
    if (ɵisPlainObject(a) && ɵisPlainObject(b) && ɵisPlainObject(c)) {
      return Object.keys({...b, ...c}).some(name => overlap(a[name], b[name], c[name], depth + 1));
    }
    return !ɵequals(a, b) && !ɵequals(b, c);
  };
  return overlap(first, second, third, 0);
}
