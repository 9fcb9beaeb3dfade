import {ɵisPlainObject} from 'ngx-sluice/core';
import {keepsDigits} from './scalar-codecs';

const MAX_DEPTH = 64;
/** Strings are matched only to pass over the digits in them. */
const STRING_OR_NUMBER = /"(?:\\.|[^"\\])*"|(\d[\d.e+-]*)/gi;

/**
 * Throws a `SyntaxError` for other text, and a `RangeError` for JSON that is nested too deep or has
 * a number that would change.
 */
export function parseJson(text: string): unknown {
  const value: unknown = JSON.parse(text);
  disarm(value, 1);
  for (const [, number] of text.matchAll(STRING_OR_NUMBER)) {
    if (number && !keepsDigits(number)) throw new RangeError(number);
  }
  return value;
}

/** Throws for a value that would read back as another type, such as a `Date`, a `Map` or `NaN`. */
export function formatJson(value: unknown): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, key, converted: unknown) {
    const member = this[key];
    const faithful =
      member === null ||
      typeof member === 'string' ||
      typeof member === 'boolean' ||
      Number.isFinite(member) ||
      Array.isArray(member) ||
      ɵisPlainObject(member) ||
      (member === undefined && !Array.isArray(this));
    if (!faithful) throw new TypeError('JSON cannot hold this value.');
    return converted;
  });
}

function disarm(value: unknown, depth: number): void {
  if (typeof value !== 'object' || !value) return;
  if (depth > MAX_DEPTH) throw new RangeError('JSON is nested too deep.');
  // As an own key it is harmless, until someone copies the object with `Object.assign`.
  Reflect.deleteProperty(value, '__proto__');
  for (const member of Object.values(value)) disarm(member, depth + 1);
}
