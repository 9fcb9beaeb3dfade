// Signal Forms read and write a date input through its `valueAsDate`, which is midnight in UTC,
// while a filter's day is local. The input converts, so validators see the days that the filters have.

const DAY_INPUTS = ['date', 'week', 'month'];
const PROPERTY = 'valueAsDate';

/** Has a native date input take and give local days, and show `value`. Other elements stay as they are. */
export function useLocalDays(element: HTMLElement, value: unknown): void {
  const isDayInput = DAY_INPUTS.includes((element as HTMLInputElement).type);
  if (!isDayInput || Object.hasOwn(element, PROPERTY)) return;

  const native = Object.getPrototypeOf(element) as object;
  const get = (): Date | null => toLocalDay(Reflect.get(native, PROPERTY, element) as Date | null);
  const set = (day: Date | null): void =>
    void Reflect.set(native, PROPERTY, toUtcDay(day), element);
  Object.defineProperty(element, PROPERTY, {configurable: true, get, set});
  if (value instanceof Date) set(value);
}

function toUtcDay(local: Date | null): Date | null {
  if (!local) return null;
  const day = new Date(0);
  day.setUTCFullYear(local.getFullYear(), local.getMonth(), local.getDate());
  return day;
}

function toLocalDay(utc: Date | null): Date | null {
  // With a time and no zone, `Date` reads local time.
  return utc && new Date(utc.toISOString().slice(0, -1));
}
