import {ɵequals, ɵisPlainObject} from 'ngx-sluice/core';
import {idOf, type KeyOf, MAX_DEPTH, predecessorsIn} from './rows';

/** Makes of a list what it should be, given what it was before a change. */
type Mend = (before: unknown[], after: unknown[], keyOf: KeyOf) => unknown[];

/** Takes back each row that a change has added to a list which had its key already. */
export function withoutDoubles<T>(before: T, after: T, keyOf: KeyOf): T {
  return mendLists(before, after, keyOf, dropDoubles);
}

/**
 * For a change that the value may hold already. Rows without a key can only be told by their
 * content, so an addition at either end is taken back if the list has all of it.
 */
export function withoutRepeats<T>(before: T, after: T, keyOf: KeyOf): T {
  return mendLists(before, after, keyOf, (old, rows) => {
    const added = additionTo(old, rows);
    const isRepeat = added?.every(row => old.some(each => ɵequals(each, row)));
    return isRepeat ? old : rows;
  });
}

/** Mends each list that differs between two values, at any depth. */
function mendLists<T>(before: T, after: T, rowKeyOf: KeyOf, mend: Mend): T {
  const visit = (old: unknown, value: unknown, keyOf: KeyOf, depth: number): unknown => {
    if (old === value) return value;
    if (depth > MAX_DEPTH) throw new RangeError();
    if (Array.isArray(old) && Array.isArray(value)) {
      const predecessorOf = predecessorsIn(old, keyOf);
      const rows = mend(old, value, keyOf);
      // A `rowKey` is not written for the lists inside a row, and could give all their items one key.
      const mended = rows.map((row, index) =>
        visit(predecessorOf(row, index), row, idOf, depth + 1),
      );
      return mended.every((row, index) => Object.is(row, rows[index])) ? rows : mended;
    }
    if (!ɵisPlainObject(old) || !ɵisPlainObject(value)) return value;
    let fields = value;
    for (const [name, field] of Object.entries(value)) {
      const mended = visit(old[name], field, keyOf, depth + 1);
      if (!Object.is(mended, field)) fields = {...fields, [name]: mended};
    }
    return fields;
  };

  try {
    return visit(before, after, rowKeyOf, 0) as T;
  } catch {
    // It is cyclic, or a getter has thrown.
    return after;
  }
}

function dropDoubles(old: unknown[], rows: unknown[], keyOf: KeyOf): unknown[] {
  if (rows.every((row, index) => row === old[index] || keyOf(row) === keyOf(old[index])))
    return rows;
  const doubled = doubledKeys(rows, keyOf);
  if (!doubled.size) return rows;
  // Doubles that the server has sent are not ours to drop.
  for (const key of doubledKeys(old, keyOf)) doubled.delete(key);

  // The row that was there stays. If the change has copied it, the first one does.
  const untouched = new Set(old);
  const staying = new Map<unknown, number>();
  const keysInOld = new Set(old.map(row => keyOf(row)));
  rows.forEach((row, index) => {
    const key = keyOf(row);
    if (!doubled.has(key) || !keysInOld.has(key)) return;
    if (!staying.has(key) || untouched.has(row)) staying.set(key, index);
  });
  return rows.filter((row, index) => (staying.get(keyOf(row)) ?? index) === index);
}

function doubledKeys(rows: unknown[], keyOf: KeyOf): Set<unknown> {
  const seen = new Set<unknown>();
  const doubled = new Set<unknown>();
  for (const row of rows) {
    const key = keyOf(row);
    if (seen.has(key)) doubled.add(key);
    else if (key !== undefined) seen.add(key);
  }
  return doubled;
}

/** The rows at the start or the end, if adding them is all that happened. */
function additionTo(old: unknown[], rows: unknown[]): unknown[] | undefined {
  const count = rows.length - old.length;
  if (count < 1) return undefined;
  if (ɵequals(rows.slice(0, old.length), old)) return rows.slice(old.length);
  return ɵequals(rows.slice(count), old) ? rows.slice(0, count) : undefined;
}
