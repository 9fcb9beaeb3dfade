import {ɵequals, ɵisPlainObject} from 'ngx-sluice/core';

/** A value that is nested deeper is taken for cyclic. */
export const MAX_DEPTH = 200;

/** A row's key, or `undefined` for what is no row or has none. */
export type KeyOf = (row: unknown) => unknown;

export const idOf: KeyOf = row => (row as {id?: unknown} | undefined)?.id ?? undefined;

/** Reads keys by `rowKey`, or else by `id`. */
export function createKeyOf(rowKey: ((row: never) => unknown) | undefined): KeyOf {
  if (!rowKey) return idOf;
  return row => {
    if (typeof row !== 'object') return undefined;
    try {
      return rowKey(row as never) ?? idOf(row);
    } catch {
      // A nested list may hold rows of another shape than `rowKey` expects.
      return idOf(row);
    }
  };
}

/** Finds the earlier version of each row of a list: by its key, or else by its place. */
export function predecessorsIn(
  old: readonly unknown[],
  keyOf: KeyOf,
): (row: unknown, index: number) => unknown {
  let byKey: Map<unknown, unknown> | undefined;
  return (row, index) => {
    if (row === old[index]) return row;
    const key = keyOf(row);
    if (key === undefined || key === keyOf(old[index])) return old[index];
    byKey ??= new Map(Array.from(old, each => [keyOf(each), each]));
    return byKey.get(key);
  };
}

/** Whether two answers list the same rows in the same order, whatever their other fields say. */
export function haveSameRows(a: unknown, b: unknown, keyOf: KeyOf): boolean {
  const keysIn = (value: unknown, depth: number): unknown[] => {
    if (Array.isArray(value)) return value.map((row: unknown) => keyOf(row) ?? row);
    if (!ɵisPlainObject(value) || depth > 2) return [];
    return Object.values(value).flatMap(field => keysIn(field, depth + 1));
  };
  return ɵequals(keysIn(a, 0), keysIn(b, 0));
}
