import type {ParamCodec} from './param-codec';

/** The year comes first, because `3/5/2026` is in March for some readers and in May for others. */
const DAY = /^(\d{4}|[+-]\d{6})[-/.](\d\d?)[-/.](\d\d?)(?:[T ](.+))?$/;
/** An offset may start with a space, which is how a plus sign that was typed into a URL arrives. */
const TIME = /^(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:(Z)|([ +-])(\d\d)(?::?(\d\d))?)?$/;

export const dayCodec: ParamCodec<Date> = {
  parse(text) {
    const timestamp = toTimestamp(text);
    // Of a timestamp it takes the day as written, which is the same for readers in every zone.
    return toDate(timestamp) && toDate(timestamp.replace(/T.*/, 'T00:00'));
  },
  format(date) {
    const day = new Date(0);
    day.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
    return day.toISOString().split('T')[0];
  },
};

export const dateTimeCodec: ParamCodec<Date> = {
  parse: text => toDate(toTimestamp(text)),
  format: date => date.toISOString(),
};

/** Rewrites a date in the one form that every browser reads alike. Empty for other text. */
function toTimestamp(text: string): string {
  // With a time and no zone, `Date` reads local time. A bare day would be read as UTC.
  const [, year, month, date, time = '0:00'] = DAY.exec(text.trim().toUpperCase()) ?? [];
  const [, hour, rest, utc = '', sign, zoneHours, zoneMinutes = '00'] = TIME.exec(time) ?? [];
  if (!year || !hour) return '';

  const day = `${year}-${twoDigits(month)}-${twoDigits(date)}`;
  const zone = sign ? `${sign.trim() || '+'}${zoneHours}:${zoneMinutes}` : utc;
  return isDay(day) ? `${day}T${twoDigits(hour)}${rest}${zone}` : '';
}

function twoDigits(text: string): string {
  return text.padStart(2, '0');
}

/** `Date` would take 30 February for a day in March. */
function isDay(text: string): boolean {
  return !!toDate(text)?.toISOString().startsWith(text);
}

function toDate(text: string): Date | undefined {
  const date = new Date(text);
  return isNaN(+date) ? undefined : date;
}
