import type {ParamCodec} from './param-codec';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** `1.000` is one in English, and a thousand in German. */
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}\.000$/;
const TRUE = /^(true|1|yes|on|)$/i;
const FALSE = /^(false|0|no|off)$/i;

export const stringCodec: ParamCodec<string> = {parse: text => text, format: String};

export const numberCodec: ParamCodec<number> = {
  parse: text => (DECIMAL.test(text.trim()) && keepsDigits(text) ? +text : undefined),
  format: value => (Object.is(value, -0) ? '-0' : String(value)),
};

export const integerCodec: ParamCodec<number> = {
  parse(text, all) {
    const value = numberCodec.parse(text, all);
    return Number.isSafeInteger(value) && !MAYBE_THOUSANDS.test(text.trim()) ? value : undefined;
  },
  format: value => numberCodec.format(value),
};

export const booleanCodec: ParamCodec<boolean> = {
  parse: text => TRUE.test(text.trim()) || (FALSE.test(text.trim()) ? false : undefined),
  format: String,
};

/**
 * Whether the number that a decimal text is read as would be printed with the same digits. That
 * holds for whatever JavaScript has printed, and not for a text that is rounded or out of range.
 */
export function keepsDigits(text: string): boolean {
  return significantDigits(text) === significantDigits(String(+text));
}

function significantDigits(text: string): string | undefined {
  return /[1-9](\d*[1-9])?/.exec(text.replace(/e.*|\./gi, ''))?.[0];
}
