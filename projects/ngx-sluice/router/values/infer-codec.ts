import {ɵisPlainObject} from 'ngx-sluice/core';
import {dateTimeCodec} from './date-codecs';
import {formatJson, parseJson} from './json';
import {type ParamCodec, parseEach, splitAtCommas} from './param-codec';
import {booleanCodec, numberCodec, stringCodec} from './scalar-codecs';

/** The codec for a param that has none, by the type of its default. */
export function inferCodec(initial: unknown): ParamCodec<unknown> {
  if (typeof initial === 'string') return stringCodec;
  if (typeof initial === 'number') return numberCodec;
  if (typeof initial === 'boolean') return booleanCodec;
  if (initial instanceof Date) return dateTimeCodec;
  if (Array.isArray(initial)) return listCodec(inferCodec(initial[0] ?? ''));
  return ɵisPlainObject(initial) ? objectCodec : anyCodec;
}

/** @param plainItem Reads the items of a list that was not written as JSON. */
function listCodec(plainItem: ParamCodec<unknown>): ParamCodec<unknown> {
  return {
    parse(text, all) {
      if (all.length === 1 && text.startsWith('[')) return parseJson(text);
      if (all.length === 1 && !text) return [];
      return parseEach(plainItem, all) ?? parseEach(plainItem, all.flatMap(splitAtCommas));
    },
    format: formatJson,
  };
}

const objectCodec: ParamCodec<unknown> = {
  parse(text) {
    const value = parseJson(text);
    return ɵisPlainObject(value) ? value : undefined;
  },
  format: formatJson,
};

/** For a default of `null` or `undefined`, which says nothing about the type. */
const anyCodec: ParamCodec<unknown> = {
  parse: parseAny,
  format: value =>
    typeof value === 'string' && parseAny(value) === value ? value : formatJson(value),
};

function parseAny(text: string): unknown {
  // A long id or `1.10` would lose digits as a number.
  const number = Number(text);
  if (!Number.isNaN(number) && String(number) !== text) return text;
  try {
    return parseJson(text);
  } catch (error) {
    return (error as Error).name === 'SyntaxError' ? text : undefined;
  }
}
