import {attempt} from './failure';

/** Like `JSON.stringify`, but it refuses what that would silently drop, empty or turn into `null`. */
export function toJson(value: unknown): string {
  return attempt('storage-unserializable', 'cannot be stored as JSON', () =>
    JSON.stringify(value, refuseLoss),
  );
}

function refuseLoss(this: Record<string, unknown>, key: string, value: unknown): unknown {
  // `value` has been through `toJSON`, which turns an invalid date into `null`.
  const original = this[key];
  const kind = kindOf(value);
  let lost: string | undefined;

  if (value === undefined) {
    // A field that is left out reads back the same. An array's item or the whole value does not.
    if (Array.isArray(this) || original !== undefined) lost = 'undefined';
  } else if (typeof value === 'number') {
    if (!Number.isFinite(value)) lost = String(value);
  } else if (value === null) {
    if (kindOf(original) === 'Date') lost = 'an invalid Date';
  } else if (!['String', 'Boolean', 'Array', 'Object'].includes(kind)) {
    lost = `of type ${kind}`;
  }

  if (lost) throw new TypeError(`${key ? JSON.stringify(key) : 'the value'} is ${lost}`);
  return value;
}

/** `'String'`, `'Array'`, `'Date'`, `'Null'` and so on, also for values of another realm. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}
