import {isPlainObject, MAX_DEPTH} from './plain-object';

/** Shared branches can make a small value's key exponentially long. */
const MAX_PARTS = 100_000;

const identities = /* @__PURE__ */ new WeakMap<object, number>();
let lastIdentity = 0;

/**
 * A text that two values share only if their content is the same. Cyclic and huge values, and
 * those with symbols of the user's, have none.
 *
 * @param skipsUndefined Whether a field that is `undefined` counts as absent.
 */
export function contentKey(input: unknown, {skipsUndefined = false} = {}): string | undefined {
  let parts = 0;

  const keyOf = (value: unknown, depth: number): string => {
    parts++;
    if (depth > MAX_DEPTH || parts > MAX_PARTS) throw new RangeError();
    const keysOf = (members: Iterable<unknown>): string[] =>
      Array.from(members, member => keyOf(member, depth + 1));
    const fieldsKey = (object: object): string =>
      keysOf(fieldsOf(object, skipsUndefined)).sort().join();

    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'symbol') throw new TypeError();
    if (Object.is(value, -0)) return '-0';
    if (!isObject(value)) return typeof value + String(value);
    if (Array.isArray(value)) return `[${keysOf(value).join()}]`;
    if (value instanceof Map) return `Map(${keysOf(value).sort().join()})`;
    if (value instanceof Set) return `Set(${keysOf(value).sort().join()})`;
    if (value instanceof Date) return `Date(${value.getTime()})`;
    if (isPlainObject(value)) return `{${fieldsKey(value)}}`;

    // An instance can hide content, so it matches only itself, and only while it looks unchanged.
    // Its text comes first, because `HttpParams` fills its fields when it is first read.
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- the default text does no harm
    const text = JSON.stringify(String(value));
    return `#${identityOf(value)}{${fieldsKey(value)}}${text}`;
  };

  try {
    return keyOf(input, 0);
  } catch {
    return undefined;
  }
}

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

function identityOf(instance: object): number {
  let identity = identities.get(instance);
  if (identity === undefined) {
    identity = ++lastIdentity;
    identities.set(instance, identity);
  }
  return identity;
}

function fieldsOf(object: object, skipsUndefined: boolean): unknown[][] {
  return Reflect.ownKeys(object)
    .map((name): unknown[] => [name, Reflect.get(object, name)])
    .filter(field => !isFormTag(field) && !(skipsUndefined && field[1] === undefined));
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
