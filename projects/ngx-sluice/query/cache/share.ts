import {ɵequals, ɵisPlainObject} from 'ngx-sluice/core';

/** A value that is nested deeper is taken for cyclic, and shares nothing. */
const MAX_DEPTH = 200;

/**
 * Returns `next` with each branch that equals one of `previous` replaced by that branch, and so
 * `previous` itself if the two are equal. Neither value is mutated.
 */
export type Share = <T>(previous: unknown, next: T) => T;

/** Creates a `Share` that matches rows by `rowKey`, or else by their `id`. */
export function createShare(rowKey: ((row: never) => unknown) | undefined): Share {
  const keyOf = (row: unknown): unknown => {
    const id = (row as {id?: unknown} | undefined)?.id;
    try {
      return rowKey?.(row as never) ?? id;
    } catch {
      // A nested list may hold rows of another shape than `rowKey` expects.
      return id;
    }
  };

  const shareBranch = (old: unknown, value: unknown, depth: number): unknown => {
    if (ɵequals(old, value)) return old;
    if (depth > MAX_DEPTH) throw new RangeError();

    if (Array.isArray(old) && Array.isArray(value)) {
      let oldByKey: Map<unknown, unknown> | undefined;
      return value.map((row, index) => {
        let match: unknown = old[index];
        const key = keyOf(row);
        if (key !== undefined && key !== keyOf(match)) {
          oldByKey ??= new Map(Array.from(old, each => [keyOf(each), each]));
          match = oldByKey.get(key);
        }
        return shareBranch(match, row, depth + 1);
      });
    }

    if (!ɵisPlainObject(old) || !ɵisPlainObject(value)) return value;
    const shared = {...value};
    for (const name of Object.keys(old)) {
      if (Object.hasOwn(value, name)) shared[name] = shareBranch(old[name], value[name], depth + 1);
    }
    return shared;
  };

  return <T>(previous: unknown, next: T): T => {
    try {
      return shareBranch(previous, next, 0) as T;
    } catch {
      return next;
    }
  };
}
