import type {StandardSchemaV1} from '@standard-schema/spec';
import {SluiceError} from 'ngx-sluice/core';
import {formatJson, parseJson} from './json';
import {type ParamCodec, parseEach, type Texts, toTexts} from './param-codec';
import {booleanCodec, dateTimeCodec, dayCodec, numberCodec, stringCodec} from './scalar-codecs';

/**
 * Codecs for params whose default does not say enough about their type.
 *
 * @example
 * codecs: {page: param.checked(param.integer, page => page > 0), from: param.date}
 */
export const param = {
  string: stringCodec,
  /** A finite decimal number. */
  number: numberCodec,
  /** A whole number that is exact in JavaScript. */
  integer: /* @__PURE__ */ checked(numberCodec, value => Number.isSafeInteger(value)),
  boolean: booleanCodec,
  /** A local calendar day as `YYYY-MM-DD`: the same day in every time zone. */
  date: dayCodec,
  /** A moment, as an ISO timestamp. */
  dateTime: dateTimeCodec,
  oneOf,
  array,
  nullable,
  json,
  checked,
} as const;

/** One of the given values. */
function oneOf<const T extends string | number | boolean>(values: readonly T[]): ParamCodec<T> {
  return {parse: text => values.find(value => String(value) === text), format: String};
}

/** A list as a repeated key. `key=` is the empty list. */
function array<T>(codec: ParamCodec<T>): ParamCodec<T[]> {
  return reserve<T[]>(
    '',
    () => [],
    list => !list.length,
    {
      parse: (_text, all) => parseEach(codec, all),
      format: list =>
        list.map(item => {
          const texts = toTexts(codec.format(item));
          if (texts.length !== 1) throw new TypeError('A list item must be one text.');
          return texts[0];
        }),
    },
  );
}

/** Also `null`, written as `null`. */
function nullable<T>(codec: ParamCodec<T>): ParamCodec<T | null> {
  return reserve<T | null>(
    'null',
    () => null,
    value => value === null,
    codec,
  );
}

/** JSON, checked by a synchronous Standard Schema if one is given. */
function json<T = never>(schema?: StandardSchemaV1<unknown, T>): ParamCodec<T> {
  const parse = parseJson as (text: string) => T;
  // A schema can revive what JSON flattens, such as dates.
  return schema
    ? checked({parse, format: value => JSON.stringify(value)}, schema)
    : {parse, format: formatJson};
}

/** Reads only what passes a predicate, or a synchronous Standard Schema, whose output is used. */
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
  const result = schema['~standard'].validate(value);
  if ('then' in result) {
    result.catch(() => undefined);
    throw new SluiceError('async-schema', 'A param needs a synchronous schema.');
  }
  return result.issues ? undefined : result.value;
}

/** Gives one value a text of its own. Other values with that text get a `~` in front. */
function reserve<T>(
  word: string,
  create: () => T,
  isReserved: (value: T) => boolean,
  codec: ParamCodec<T>,
): ParamCodec<T> {
  const collides = (texts: Texts): boolean =>
    texts.length === 1 && texts[0].replace(/^~+/, '') === word;

  return {
    parse(text, all) {
      if (!collides(all)) return codec.parse(text, all);
      return text === word ? create() : codec.parse(text.slice(1), [text.slice(1)]);
    },
    format(value) {
      if (isReserved(value)) return word;
      const formatted = codec.format(value);
      const texts = toTexts(formatted);
      return collides(texts) ? `~${texts[0]}` : formatted;
    },
  };
}
