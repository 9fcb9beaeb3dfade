import {ɵequals, ɵisPlainObject} from 'ngx-sluice/core';

/** A value that is nested deeper is taken for cyclic, and shares nothing. */
const MAX_DEPTH = 200;

type Fields = Record<string, unknown>;

/**
 * Returns `next` with each branch that equals one of `previous` replaced by that branch, and so
 * `previous` itself if the two are equal. Rows are matched by key. Neither value is mutated.
 */
export function share<T>(previous: unknown, next: T, rowKey?: (row: never) => unknown): T {
  let tooDeep = false;

  const keyOf = (row: unknown): unknown => {
    if (!ɵisPlainObject(row)) return undefined;
    try {
      return rowKey?.(row as never) ?? row['id'];
    } catch {
      // A nested list may hold rows of another shape than `rowKey` expects.
      return row['id'];
    }
  };

  const shareRows = (old: unknown[], rows: unknown[], depth: number): unknown[] => {
    let oldByKey: Map<unknown, unknown> | undefined;
    let same = old.length === rows.length;
    const shared = rows.slice();
    for (let index = 0; index < rows.length; index++) {
      let match = old[index];
      const key = keyOf(rows[index]);
      if (key !== undefined && key !== keyOf(match)) {
        oldByKey ??= new Map(Array.from(old, row => [keyOf(row), row]));
        match = oldByKey.get(key) ?? match;
      }
      shared[index] = shareValue(match, rows[index], depth);
      same &&= Object.is(shared[index], old[index]);
    }
    return same ? old : shared;
  };

  const shareFields = (old: Fields, fields: Fields, depth: number): Fields => {
    const names = Object.keys(fields);
    let same = names.length === Object.keys(old).length;
    let shared = fields;
    for (const name of names) {
      let value = fields[name];
      // Only these could be mistaken for a field that `old` lacks or inherits.
      if (typeof value === 'object' || value === undefined) {
        if (Object.hasOwn(old, name)) value = shareValue(old[name], value, depth);
        else same = false;
        if (value !== fields[name]) {
          if (shared === fields) shared = {...fields};
          shared[name] = value;
        }
      }
      same &&= Object.is(value, old[name]);
    }
    return same ? old : shared;
  };

  const shareValue = (old: unknown, value: unknown, depth: number): unknown => {
    tooDeep ||= depth > MAX_DEPTH;
    if (old === value || tooDeep) return value;
    if (Array.isArray(old) && Array.isArray(value)) return shareRows(old, value, depth + 1);
    if (ɵisPlainObject(old) && ɵisPlainObject(value)) return shareFields(old, value, depth + 1);
    return ɵequals(old, value) ? old : value;
  };

  const shared = shareValue(previous, next, 0) as T;
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- set by shareValue
  return tooDeep ? next : shared;
}
