import {ɵequals, ɵisPlainObject} from 'ngx-sluice/core';
import {kindOf} from './json';

/** A day, and perhaps a time and a zone, whose offset may lack its colon or its minutes. */
const TIMESTAMP =
  /^((?:\d{4}|[+-]\d{6})-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:(Z)|([+-]\d\d)(?::?(\d\d))?)?)?$/;

/** Adds the default's fields that `stored` lacks, through nested plain objects. */
export function withMissingFields(stored: unknown, initial: unknown): unknown {
  if (!ɵisPlainObject(stored) || !ɵisPlainObject(initial)) return stored;
  const present = Object.entries(stored).map(
    ([key, field]) => [key, withMissingFields(field, defaultAt(initial, key))] as const,
  );
  return {...initial, ...Object.fromEntries(present)};
}

/** Turns timestamps into dates where the default has dates. Without any, it returns `stored` itself. */
export function withDates(stored: unknown, initial: unknown): unknown {
  if (typeof initial !== 'object' || !initial) return stored;
  if (kindOf(initial) === 'Date') return parseTimestamp(stored) ?? stored;
  if (!Array.isArray(stored) && !ɵisPlainObject(stored)) return stored;

  const before = Object.entries<unknown>(stored);
  const after = before.map(([key, field]) => [key, withDates(field, defaultAt(initial, key))]);
  if (after.every(([, field], index) => field === before[index][1])) return stored;
  return Array.isArray(stored) ? after.map(([, item]) => item) : Object.fromEntries(after);
}

/** How many of the dates in `before` are no longer at their place in `after`. */
export function countLostDates(before: unknown, after: unknown): number {
  if (kindOf(before) === 'Date') return ɵequals(before, after) ? 0 : 1;
  if (!Array.isArray(before) && !ɵisPlainObject(before)) return 0;
  const fields = Object(after) as Record<string, unknown>;
  return Object.entries<unknown>(before).reduce(
    (count, [key, field]) => count + countLostDates(field, fields[key]),
    0,
  );
}

/** What the default has under a key. A list's first item also stands for those past its end. */
export function defaultAt(initial: unknown, key: string): unknown {
  if (typeof initial !== 'object' || !initial) return undefined;
  if (Object.hasOwn(initial, key)) return (initial as Record<string, unknown>)[key];
  return Array.isArray(initial) ? initial[0] : undefined;
}

/** The date that an ISO day or timestamp stands for. Without a zone it is local, as in a URL. */
export function parseTimestamp(text: unknown): Date | undefined {
  const match = typeof text === 'string' ? TIMESTAMP.exec(text) : null;
  if (!match) return undefined;
  const [, day, dayOfMonth, time = '00:00', utc = '', zoneHours, zoneMinutes = '00'] = match;
  const zone = zoneHours ? `${zoneHours}:${zoneMinutes}` : utc;
  const date = new Date(`${day}T${time}${zone}`);
  // Some engines read 30 February as a day in March.
  const dayExists = new Date(day).getUTCDate() === Number(dayOfMonth);
  return dayExists && !Number.isNaN(date.getTime()) ? date : undefined;
}
