import {ɵequals, ɵfieldOf, ɵisPlainObject} from 'ngx-sluice/core';

/** A draft's value or its record. Only the public classes know their real types. */
export type Fields = Record<string, unknown>;

/**
 * Copies arrays and plain objects, without symbol keys. Signal Forms tag each row with one, so a
 * draft shares no row with the cache, with `blank` or with `save`.
 */
export function copy<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copy) as T;
  return ɵisPlainObject(value) ? (mapFields(value, copy) as T) : value;
}

export function mapFields(
  fields: Fields,
  convert: (field: unknown, name: string) => unknown,
): Fields {
  return Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name, convert(field, name)]),
  );
}

export function pick(fields: Fields, names: readonly string[]): Fields {
  return Object.fromEntries(names.map(name => [name, ɵfieldOf(fields, name)]));
}

/** The names of the top-level fields that differ. */
export function changedNames(before: Fields, after: Fields): string[] {
  if (before === after) return [];
  const names = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...names].filter(name => differs(ɵfieldOf(before, name), ɵfieldOf(after, name)));
}

/** It runs at each keystroke, so it passes over the untouched rows of a list without a call. */
function differs(before: unknown, after: unknown): boolean {
  if (ɵisPlainObject(before) && ɵisPlainObject(after))
    return changedNames(before, after).length > 0;
  if (before === after || !Array.isArray(before) || !Array.isArray(after)) {
    return !ɵequals(before, after);
  }
  if (before.length !== after.length) return true;
  for (let index = 0; index < before.length; index++) {
    if (before[index] !== after[index] && differs(before[index], after[index])) return true;
  }
  return false;
}

/** Gives `fields` what it lacks of `blank`, also in nested objects, where a form expects them too. */
export function withBlanks(fields: Fields, blank: Fields): Fields {
  const filled = mapFields(blank, (empty, name) => {
    const field = ɵfieldOf(fields, name);
    if (ɵisPlainObject(field) && ɵisPlainObject(empty)) return withBlanks(field, empty);
    return field === undefined ? empty : field;
  });
  return {...fields, ...filled};
}
