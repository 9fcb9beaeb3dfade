import type {ParamCodec} from './param-codec';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** `1.000` is one in English, and a thousand in German. */
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}\.000$/;
/** The most digits that `toPrecision` gives. */
const MAX_PRECISION = 100;
const TRUE = /^(true|1|yes|on|)$/i;
const FALSE = /^(false|0|no|off)$/i;

export const stringCodec: ParamCodec<string> = {parse: text => text, format: String};

export const numberCodec: ParamCodec<number> = {
  parse: text => (DECIMAL.test(text.trim()) && keepsDigits(text) ? Number(text) : undefined),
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
  parse(text) {
    if (TRUE.test(text.trim())) return true;
    return FALSE.test(text.trim()) ? false : undefined;
  },
  format: String,
};

/**
 * Whether a decimal text names the number that it is read as, and is not rounded or out of range.
 * That holds for whatever JavaScript has printed, and for a fraction that another language has
 * printed with more digits, such as 19.989999999999998 for 19.99.
 */
export function keepsDigits(text: string): boolean {
  const value = Number(text);
  const digits = significantDigits(text);
  if (digits === significantDigits(String(value))) return true;
  // A long whole number may be an id, which would be written back as another.
  if (Number.isInteger(value) || digits.length > MAX_PRECISION) return false;
  return digits === significantDigits(value.toPrecision(digits.length));
}

function significantDigits(text: string): string {
  return /[1-9](\d*[1-9])?/.exec(text.replace(/e.*|\./gi, ''))?.[0] ?? '';
}
