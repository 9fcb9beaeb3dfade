/** A date's local calendar day as `YYYY-MM-DD`. `toISOString` would give the day in Greenwich. */
export function formatDay(date: Date): string {
  const pad = (part: number, length: number): string => String(part).padStart(length, '0');
  return `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1, 2)}-${pad(date.getDate(), 2)}`;
}

/** The local start of a `YYYY-MM-DD` day, or `null` for other text. */
export function parseDay(text: string): Date | null {
  return /^\d{4}-\d\d-\d\d$/.test(text) ? new Date(`${text}T00:00`) : null;
}
