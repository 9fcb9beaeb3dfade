import {ɵisPlainObject} from 'ngx-sluice/core';
import {keepsDigits} from './scalar-codecs';

const MAX_DEPTH = 64;
/** Strings are matched only to pass over the digits and brackets in them. */
const TOKEN = /"(?:\\.|[^"\\])*"|(\d[\d.e+-]*)|([[{])|([\]}])/gi;

/**
 * Throws a `SyntaxError` for other text, and a `RangeError` for JSON that is nested too deep or has
 * a number that would change.
 */
export function parseJson(text: string): unknown {
  // As an own key `__proto__` is harmless, until someone copies the object with `Object.assign`.
  const value: unknown = JSON.parse(text, (key, member: unknown) =>
    key === '__proto__' ? undefined : member,
  );
  let depth = 0;
  for (const [, number, opening, closing] of text.matchAll(TOKEN)) {
    if (opening) depth++;
    if (closing) depth--;
    if (depth > MAX_DEPTH) throw new RangeError('The JSON is nested too deep.');
    if (number && !keepsDigits(number)) throw new RangeError(`${number} would lose digits.`);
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
