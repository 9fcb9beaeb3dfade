import {equals} from './equals';
import {type KeyOf, pairRows} from './merge-rows';
import {isPlainObject} from './plain-object';

/** A field of the user's own, so that a name such as `constructor` finds nothing inherited. */
export function fieldOf(fields: unknown, name: string): unknown {
  return isPlainObject(fields) && Object.hasOwn(fields, name) ? fields[name] : undefined;
}

/** An object with these fields, and with the symbols by which a form knows `original`. */
export function rebuild(original: object, fields: [string, unknown][]): Record<string, unknown> {
  const tags = Object.getOwnPropertySymbols(original).map(tag => [
    tag,
    Reflect.get(original, tag) as unknown,
  ]);
  // Unlike an assignment, this keeps `__proto__` a field.
  return Object.fromEntries([...fields, ...tags]) as Record<string, unknown>;
}

/** The content of `next`, made of the objects of `current` wherever they are equal to it. */
export function graft<T>(current: unknown, next: T, keyOf: KeyOf): T {
  if (equals(current, next)) return current as T;
  if (Array.isArray(current) && Array.isArray(next)) {
    const partners = pairRows(current, next, keyOf);
    return next.map((row: unknown, index) => {
      const partner = partners.get(index);
      return partner === undefined ? row : graft(current[partner], row, keyOf);
    }) as T;
  }
  if (!isPlainObject(current) || !isPlainObject(next)) return next;
  return rebuild(
    current,
    Object.entries(next).map(([name, field]) => [
      name,
      graft(fieldOf(current, name), field, keyOf),
    ]),
  ) as T;
}
