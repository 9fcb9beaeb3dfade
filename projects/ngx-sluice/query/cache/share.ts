import {ɵequals, ɵisPlainObject} from 'ngx-sluice/core';

/** A value that is nested deeper is taken for cyclic, and shares nothing. */
const MAX_DEPTH = 200;

type RowKey = ((row: never) => unknown) | undefined;

/**
 * Returns `next` with each branch that equals one of `previous` replaced by that branch, and so
 * `previous` itself if the two are equal. Rows are matched by key. Neither value is mutated.
 */
export function share<T>(previous: unknown, next: T, rowKey: RowKey): T {
  try {
    return shareBranch(previous, next, rowKey, 0) as T;
  } catch {
    return next;
  }
}

function shareBranch(old: unknown, value: unknown, rowKey: RowKey, depth: number): unknown {
  if (ɵequals(old, value)) return old;
  if (depth > MAX_DEPTH) throw new RangeError();

  if (Array.isArray(old) && Array.isArray(value)) {
    let oldByKey: Map<unknown, unknown> | undefined;
    return value.map((row, index) => {
      let match: unknown = old[index];
      const key = keyOf(row, rowKey);
      if (key !== undefined && key !== keyOf(match, rowKey)) {
        oldByKey ??= new Map(Array.from(old, each => [keyOf(each, rowKey), each]));
        match = oldByKey.get(key);
      }
      return shareBranch(match, row, rowKey, depth + 1);
    });
  }

  if (!ɵisPlainObject(old) || !ɵisPlainObject(value)) return value;
  const shared = {...value};
  for (const name of Object.keys(old)) {
    if (Object.hasOwn(value, name))
      shared[name] = shareBranch(old[name], value[name], rowKey, depth + 1);
  }
  return shared;
}

function keyOf(row: unknown, rowKey: RowKey): unknown {
  const id = (row as {id?: unknown} | undefined)?.id;
  try {
    return rowKey?.(row as never) ?? id;
  } catch {
    // A nested list may hold rows of another shape than `rowKey` expects.
    return id;
  }
}
