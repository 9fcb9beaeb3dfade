import {ɵisPlainObject} from 'ngx-sluice/core';
import {type ɵField, ɵfromCodec, ɵunshared} from 'ngx-sluice/router';

export type Values = Record<string, unknown>;

/** Filters as a Signal Form holds them: with `null` for `undefined`, which would get no field. */
export type FilterFormValue<Filters> = {
  [K in keyof Required<Filters>]: undefined extends Filters[K]
    ? Exclude<Filters[K], undefined> | null
    : Filters[K];
};

/** The values of all filters, as a form may hold them. */
export function toFormValues(fields: readonly ɵField[], values: Values): Values {
  return Object.fromEntries(
    fields.map(field => [field.stateKey, toFormValue(field, values[field.stateKey])]),
  );
}

/** A filter's value as a form may hold it. */
export function toFormValue(field: ɵField, value: unknown): unknown {
  const own = withOwnRows(field, value);
  return (rowsIn(own).every(Object.isExtensible) ? own : copy(own)) ?? null;
}

/**
 * Signal Forms tag each object in an array with a symbol, so form and filters share no such rows. The
 * exception is what the codec itself shares: its options, which a select finds by identity.
 */
export function withOwnRows(field: ɵField, value: unknown): unknown {
  if (rowsIn(value).length) return ɵfromCodec(field, value) ?? copy(value);
  return ɵunshared(field, value);
}

/** The plain objects that are items of an array, at any depth. */
function rowsIn(value: unknown): object[] {
  if (Array.isArray(value)) return [...value.filter(ɵisPlainObject), ...value.flatMap(rowsIn)];
  return ɵisPlainObject(value) ? Object.values(value).flatMap(rowsIn) : [];
}

/** Copies arrays and plain objects, without symbol keys. */
function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  return ɵisPlainObject(value) ? mapValues(value, copy) : value;
}

export function mapValues(values: Values, convert: (value: unknown) => unknown): Values {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, convert(value)]));
}
