import {ɵisPlainObject} from 'ngx-sluice/core';

export type Values = Record<string, unknown>;

/** Filters as a Signal Form holds them: with `null` for `undefined`, which would get no field. */
export type FilterFormValue<Filters> = {
  [K in keyof Required<Filters>]: undefined extends Filters[K]
    ? Exclude<Filters[K], undefined> | null
    : Filters[K];
};

/**
 * Copies arrays and plain objects, without symbol keys. Signal Forms tag the rows of an array with
 * one, so they must share no rows with the filters, whose defaults may be frozen.
 */
export function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  return ɵisPlainObject(value) ? mapValues(value, copy) : value;
}

/** A filter's value as a form may hold it. */
export function toFormValue(value: unknown): unknown {
  return copy(value) ?? null;
}

export function mapValues(values: Values, convert: (value: unknown) => unknown): Values {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, convert(value)]));
}
