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
  if (Array.isArray(initial)) return listCodec(initial);
  return ɵisPlainObject(initial) ? objectCodec : anyCodec;
}

function listCodec(initial: unknown[]): ParamCodec<unknown> {
  // It reads the items of a list that was not written as JSON.
  const plainItem = inferCodec(initial[0] ?? '');
  const isUnquoted =
    (plainItem === numberCodec || plainItem === booleanCodec) &&
    initial.every(item => typeof item === typeof initial[0]);

  return {
    parse(text, all) {
      if (all.length === 1 && text.startsWith('[')) {
        const items = parseJson(text) as unknown[];
        return isUnquoted ? withoutQuotes(plainItem, items) : items;
      }
      if (all.length === 1 && !text) return [];
      return parseEach(plainItem, all) ?? parseEach(plainItem, all.flatMap(splitAtCommas));
    },
    format: formatJson,
  };
}

/** Reads `["1","2"]` as `[1,2]`. A list with anything else in it means what it says. */
function withoutQuotes(codec: ParamCodec<unknown>, items: unknown[]): unknown[] {
  const texts = items.filter((item): item is string => typeof item === 'string' && item !== '');
  if (texts.length < items.length) return items;
  return parseEach(codec, texts) ?? items;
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
