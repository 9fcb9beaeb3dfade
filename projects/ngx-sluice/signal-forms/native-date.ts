// Signal Forms read and write `<input type="date">` as midnight in UTC, while a filter's day is
// local. Without a conversion, the two would be a day apart in most time zones.

export function isNativeDateInput({element}: {element: HTMLElement}): boolean {
  return element.tagName === 'INPUT' && element.getAttribute('type') === 'date';
}

/** Midnight in UTC on a date's local day. Other values pass. */
export function toUtcDay(value: unknown): unknown {
  if (!(value instanceof Date)) return value;
  const day = new Date(0);
  day.setUTCFullYear(value.getFullYear(), value.getMonth(), value.getDate());
  return day;
}

/** The reverse of `toUtcDay`. Other values pass, also a local day that code has set. */
export function toLocalDay(value: unknown): unknown {
  const timestamp = value instanceof Date ? (value.toJSON() as string | null) : null;
  // With a time and no zone, `Date` reads local time.
  return timestamp?.endsWith('T00:00:00.000Z') ? new Date(timestamp.slice(0, -1)) : value;
}
