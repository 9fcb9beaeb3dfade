import {SluiceError, ɵequals} from 'ngx-sluice/core';
import {type ParamCodec, type Texts, toTexts} from './param-codec';

const MAX_LENGTH = 64 * 1024;

/** Where in the URL a value lives. */
export const enum Place {
  QUERY,
  PATH,
  FRAGMENT,
}

/** One key of a group. */
export interface Field {
  /** Its key in the settings and the states. */
  readonly stateKey: string;
  readonly urlName: string;
  readonly place: Place;
  /** Stays out of the URL, and so may hold any value. */
  readonly local: boolean;
  readonly initial: unknown;
  readonly codec: ParamCodec<unknown>;
  /** Its value in the group's states. Only the model's `commit` changes it. */
  current: unknown;
  /** Its value in the URL, as the group last read that. */
  inUrl: unknown;
}

/** New values for some fields. */
export type Changes = Map<Field, unknown>;

/** The value that a field has after these changes. */
export function valueAfter(changes: Changes | undefined, field: Field): unknown {
  return changes?.has(field) ? changes.get(field) : field.current;
}

/**
 * The value that texts stand for, or `undefined` if they are unreadable.
 * @param report Hears of a codec that is set up wrongly, which is not the URL's fault.
 */
export function read(field: Field, texts: Texts, report?: (error: unknown) => void): unknown {
  if (!texts.length) return field.initial;
  if (texts.join('').length > MAX_LENGTH) return undefined;
  try {
    return field.codec.parse(texts[0], texts);
  } catch (error) {
    if (error instanceof SluiceError) report?.(error);
    return undefined;
  }
}

/** The texts for a value. There are none for a `null` that the codec cannot express. */
export function write(field: Field, value: unknown): Texts {
  if (value === undefined) return [];
  if (value !== null) return toTexts(field.codec.format(value));
  try {
    const texts = toTexts(field.codec.format(value));
    return texts.length && read(field, texts) === null ? texts : [];
  } catch {
    return [];
  }
}

/**
 * What a value is after a trip through the URL, boxed, or nothing if it would be unreadable. Throws
 * if it cannot even be written.
 */
export function roundTrip(field: Field, value: unknown): [unknown] | undefined {
  if (field.local) return [value];
  if (ɵequals(value, field.initial)) return [value];

  const texts = write(field, value);
  if (!texts.length) return [field.initial];
  // The router would throw later, for half of a surrogate pair.
  texts.forEach(encodeURIComponent);
  const result = read(field, texts);
  return result === undefined ? undefined : [ɵequals(result, value) ? value : result];
}

/** The same value as the codec makes it: one of its own options, or else a fresh copy. There may be none. */
export function fromCodec(field: Field, value: unknown): unknown {
  try {
    const result = read(field, write(field, value));
    return ɵequals(result, value) ? result : undefined;
  } catch {
    return undefined;
  }
}

/**
 * A list that a control may change in place, with the same items. Any other value stays itself, and
 * so does a list that is one of the codec's options, because a select finds its option by identity.
 */
export function unshared(field: Field, value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  // Without a text in the URL, the default itself is read back, and that is no option.
  return copyLists(value, value.length ? fromCodec(field, value) : undefined);
}

function copyLists(value: unknown, parsed: unknown): unknown {
  if (!Array.isArray(value) || value === parsed) return value;
  return value.map((item, index) => copyLists(item, Array.isArray(parsed) && parsed[index]));
}

/** The changes that return these fields to their defaults. */
export function defaultsOf(fields: readonly Field[]): Changes {
  return new Map(fields.map(field => [field, field.initial]));
}

/** Whether two values mean the same. The text decides for class instances, which differ by identity. */
export function same(field: Field, a: unknown, b: unknown): boolean {
  if (ɵequals(a, b)) return true;
  try {
    return !field.local && ɵequals(write(field, a), write(field, b));
  } catch {
    // A default need not be something that its codec can write.
    return false;
  }
}

/** What a control's value means: a `<select>` or an `<input>` gives text, whatever the param is. */
export function fromControl(field: Field, value: unknown): [unknown] | undefined {
  if (typeof value !== 'string' || holdsText(field, value)) return roundTrip(field, value);
  if (!value.trim()) return [read(field, write(field, null))];
  const result = read(field, [value]);
  return result === undefined ? undefined : [result];
}

function holdsText(field: Field, text: string): boolean {
  if (field.local && typeof field.initial === 'string') return true;
  try {
    return typeof read(field, write(field, text)) === 'string';
  } catch {
    return false;
  }
}
