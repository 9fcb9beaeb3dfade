import {isPlainObject, MAX_DEPTH} from './plain-object';

/** Shared branches can make a small value exponentially slow, so long comparisons take notes. */
const NOTES_AFTER = 10_000;

type Collection = Map<unknown, unknown> | Set<unknown>;

/** Compares plain objects, arrays, dates, maps and sets by content, and the rest by identity. */
export function equals(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (typeof a === 'object' && sameContent(a, b));
}

function sameContent(left: unknown, right: unknown): boolean {
  let visits = 0;
  let proven: Map<unknown, Set<unknown>> | undefined;

  const same = (a: unknown, b: unknown, depth: number): boolean => {
    if (Object.is(a, b)) return true;
    if (typeof a !== 'object' || depth > MAX_DEPTH) return false;
    if (proven?.get(a)?.has(b)) return true;

    const before = visits;
    visits++;
    if (!sameMembers(a, b, depth + 1)) return false;
    // Only branches with branches of their own are worth a note.
    if (visits > NOTES_AFTER && visits > before + 1) {
      proven ??= new Map();
      proven.set(a, (proven.get(a) ?? new Set()).add(b));
    }
    return true;
  };

  const sameMembers = (a: unknown, b: unknown, depth: number): boolean => {
    if (Array.isArray(a)) {
      if (!Array.isArray(b) || a.length !== b.length) return false;
      // Not `every`, which skips holes.
      for (let i = 0; i < a.length; i++) if (!same(a[i], b[i], depth)) return false;
      return true;
    }
    if (isPlainObject(a) && isPlainObject(b)) {
      const keys = Object.keys(a);
      return (
        keys.length === Object.keys(b).length &&
        keys.every(key => Object.hasOwn(b, key) && same(a[key], b[key], depth))
      );
    }
    if (a instanceof Map && b instanceof Map) {
      return (
        [...a].every(([key, value]) => !b.has(key) || same(value, b.get(key), depth)) &&
        same(missingFrom(b, a), missingFrom(a, b), depth)
      );
    }
    if (a instanceof Set && b instanceof Set) {
      return same(missingFrom(b, a), missingFrom(a, b), depth);
    }
    return a instanceof Date && b instanceof Date && Object.is(a.getTime(), b.getTime());
  };

  return same(left, right, 0);
}

/** Keys that are objects cannot be looked up by content, so what is left over is paired in order. */
function missingFrom(collection: Collection, other: Collection): unknown[] {
  return [...other.entries()].filter(([key]) => !collection.has(key));
}
