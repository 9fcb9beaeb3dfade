import type {ParamCodec} from './param-codec';

/**
 * A day, and perhaps a time and a zone. The year comes first, because `3/5/2026` is in March for some
 * readers and in May for others. An offset may start with a space, which is how a typed plus arrives.
 */
const TIMESTAMP =
  /^(\d{4}|[+-]\d{6})[-/.](\d\d?)[-/.](\d\d?)(?:[T ](\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:(Z)|([ +-]\d\d)(?::?(\d\d))?)?)?$/;

export const dayCodec: ParamCodec<Date> = {
  parse(text) {
    const timestamp = toTimestamp(text);
    if (!toDate(timestamp)) return undefined;
    // Of a timestamp it takes the day as written, which is the same for readers in every zone.
    return toDate(timestamp.replace(/T.*/, 'T00:00'));
  },
  format: date => toUtcDay(date).toISOString().split('T')[0],
};

/** Midnight in UTC of the calendar day that a date has here. */
export function toUtcDay(local: Date): Date {
  // `Date.UTC` would take the years up to 99 for 1900 and later.
  const day = new Date(0);
  day.setUTCFullYear(local.getFullYear(), local.getMonth(), local.getDate());
  return day;
}

export const dateTimeCodec: ParamCodec<Date> = {
  parse: text => toDate(toTimestamp(text)),
  format: date => date.toISOString(),
};

/** Rewrites a date in the one form that every browser reads alike. Empty for other text. */
function toTimestamp(text: string): string {
  // With a time and no zone, `Date` reads local time. A bare day would be read as UTC.
  const [, year, month, date, hour, rest = ':00', utc = '', zoneHours, zoneMinutes = '00'] =
    TIMESTAMP.exec(text.trim().toUpperCase()) ?? [];
  const day = `${year}-${twoDigits(month)}-${twoDigits(date)}`;
  const zone = zoneHours ? `${zoneHours.replace(' ', '+')}:${zoneMinutes}` : utc;
  // `Date` would take 30 February for a day in March.
  return toDate(day)?.toISOString().startsWith(day)
    ? `${day}T${twoDigits(hour)}${rest}${zone}`
    : '';
}

function twoDigits(text = ''): string {
  return text.padStart(2, '0');
}

function toDate(text: string): Date | undefined {
  const date = new Date(text);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
