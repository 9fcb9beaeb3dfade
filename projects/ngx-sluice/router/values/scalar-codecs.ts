import type {ParamCodec} from './param-codec';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const TRUE = /^(true|1|yes|on|)$/i;
const FALSE = /^(false|0|no|off)$/i;
const DAY = /^(\d{4}|[+-]\d{6})-\d\d-\d\d$/;
const TIME = /^\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

export const stringCodec: ParamCodec<string> = {parse: text => text, format: String};

export const numberCodec: ParamCodec<number> = {
  parse: text => (DECIMAL.test(text.trim()) && isFinite(+text) ? +text : undefined),
  format: value => (Object.is(value, -0) ? '-0' : String(value)),
};

export const booleanCodec: ParamCodec<boolean> = {
  parse: text => TRUE.test(text.trim()) || (FALSE.test(text.trim()) ? false : undefined),
  format: String,
};

export const dayCodec: ParamCodec<Date> = {
  // With a time and no zone, `Date` reads local time. A bare day would be read as UTC.
  parse: text => (isDay(text) ? toDate(`${text}T00:00`) : undefined),
  format(date) {
    const day = new Date(0);
    day.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
    return day.toISOString().split('T')[0];
  },
};

export const dateTimeCodec: ParamCodec<Date> = {
  parse(text, all) {
    // A plus sign that was typed into a URL arrives as a space.
    const timestamp = text.replace(/ (?=\d\d:\d\d$)/, '+');
    const [day, ...time] = timestamp.split('T');
    if (!time.length) return dayCodec.parse(text, all);
    return isDay(day) && TIME.test(time.join('T')) ? toDate(timestamp) : undefined;
  },
  format: date => date.toISOString(),
};

/** `Date` would take 30 February for a day in March. */
function isDay(text: string): boolean {
  return DAY.test(text) && !!toDate(text)?.toISOString().startsWith(text);
}

function toDate(text: string): Date | undefined {
  const date = new Date(text);
  return isNaN(+date) ? undefined : date;
}
