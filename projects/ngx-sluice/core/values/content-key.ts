import {isPlainObject, MAX_DEPTH} from './plain-object';

/** Shared branches can make a small value's key exponentially long. */
const MAX_PARTS = 100_000;

const identities = /* @__PURE__ */ new WeakMap<object, number>();
let lastIdentity = 0;

/**
 * A text that two values share only if their content is the same. Cyclic and huge values, and
 * those with symbols of the user's, have none.
 */
export function contentKey(input: unknown): string | undefined {
  let parts = 0;

  const keyOf = (value: unknown, depth: number): string => {
    if (depth > MAX_DEPTH || ++parts > MAX_PARTS) throw new RangeError();
    const keysOf = (members: Iterable<unknown>): string[] =>
      Array.from(members, member => keyOf(member, depth + 1));

    if (typeof value === 'string') return JSON.stringify(value);
    // Adding a symbol to a string throws.
    if (Object(value) !== value)
      return Object.is(value, -0) ? '-0' : typeof value + (value as string);
    if (Array.isArray(value)) return `[${keysOf(value).join()}]`;
    if (value instanceof Map) return `Map(${keysOf(value).sort().join()})`;
    if (value instanceof Set) return `Set(${keysOf(value).sort().join()})`;
    if (value instanceof Date) return `Date(${+value})`;

    const object = value as Record<PropertyKey, unknown>;
    const entries = Reflect.ownKeys(object).map(name => [name, object[name]]);
    const fields = keysOf(entries.filter(entry => !isFormTag(entry)))
      .sort()
      .join();
    if (isPlainObject(value)) return `{${fields}}`;

    // An instance can hide content, so it matches only itself, and only while it looks unchanged.
    if (!identities.has(object)) identities.set(object, ++lastIdentity);
    return `#${identities.get(object)}{${fields}}${JSON.stringify(String(value))}`;
  };

  try {
    return keyOf(input, 0);
  } catch {
    return undefined;
  }
}

/** Signal Forms mark each row of an array with a symbol of its own, under a nameless symbol key. */
function isFormTag([key, value]: unknown[]): boolean {
  return (
    typeof key === 'symbol' &&
    typeof value === 'symbol' &&
    key.description === undefined &&
    /^(id:\d+)?$/.test(String(value.description))
  );
}
