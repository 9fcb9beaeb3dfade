import type {StandardSchemaV1} from '@standard-schema/spec';
import {ɵvalidateNow, SluiceError} from 'ngx-sluice/core';
import {dateTimeCodec, dayCodec} from './date-codecs';
import {formatJson, parseJson} from './json';
import {commaListCodec, repeatedKeyCodec} from './list-codecs';
import type {ParamCodec} from './param-codec';
import {reserve} from './reserve';
import {booleanCodec, integerCodec, numberCodec, stringCodec} from './scalar-codecs';

/**
 * Codecs for params whose default does not say enough about their type.
 *
 * @example
 * codecs: {page: param.checked(param.integer, page => page > 0), from: param.date}
 */
export const param = {
  /** The text itself. */
  string: stringCodec,
  /** A decimal number, unless reading it would change its digits. */
  number: numberCodec,
  /** A whole number that is exact in JavaScript. */
  integer: integerCodec,
  /** `true` or `false`. It also reads `1`, `0`, `yes`, `no`, `on` and `off`. */
  boolean: booleanCodec,
  /** A local calendar day as `YYYY-MM-DD`: the same day in every time zone. */
  date: dayCodec,
  /** A moment, as an ISO timestamp. */
  dateTime: dateTimeCodec,
  /** One of the given values. Case and surrounding spaces are ignored if only one value fits. */
  oneOf,
  /** A list as a repeated key: `tag=a&tag=b`. `tag=` is the empty list. */
  array: repeatedKeyCodec,
  /** A list with commas: `tags=a,b`. It escapes an item's own commas, and also reads repeated keys. */
  list: commaListCodec,
  /** As the given codec, and also `null`, written as `null`. */
  nullable,
  /** JSON, checked by a synchronous Standard Schema if one is given. */
  json,
  /** Reads only what passes a predicate, or a synchronous Standard Schema, whose output is used. */
  checked,
} as const;

function oneOf<const T extends string | number | boolean>(values: readonly T[]): ParamCodec<T> {
  const loosely = (value: string | T): string => String(value).trim().toLowerCase();
  return {
    parse(text) {
      const exact = values.find(value => String(value) === text);
      if (exact !== undefined) return exact;
      const fitting = values.filter(value => loosely(value) === loosely(text));
      return new Set(fitting).size === 1 ? fitting[0] : undefined;
    },
    format: String,
  };
}

function nullable<T>(codec: ParamCodec<T>): ParamCodec<T | null> {
  return reserve<T | null>(
    'null',
    () => null,
    value => value === null,
    codec,
  );
}

function json<T = never>(schema?: StandardSchemaV1<unknown, T>): ParamCodec<T> {
  const parse = parseJson as (text: string) => T;
  // A schema can revive what JSON flattens, such as dates.
  return schema
    ? checked({parse, format: value => JSON.stringify(value)}, schema)
    : {parse, format: formatJson};
}

function checked<T, Output extends T = T>(
  codec: ParamCodec<T>,
  check: StandardSchemaV1<unknown, Output> | ((value: T) => boolean),
): ParamCodec<Output> {
  return {
    parse(text, all) {
      const value = codec.parse(text, all);
      if (value === undefined) return undefined;
      // Asked first, because some libraries' schemas are functions too.
      if ('~standard' in check) return validate(check, value);
      return check(value) ? (value as Output) : undefined;
    },
    format: value => codec.format(value),
  };
}

function validate<T>(schema: StandardSchemaV1<unknown, T>, value: unknown): T | undefined {
  const result = ɵvalidateNow(schema, value);
  if (!result) throw new SluiceError('async-schema', 'A param needs a synchronous schema.');
  return result.issues ? undefined : result.value;
}
