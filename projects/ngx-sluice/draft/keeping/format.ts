// The text that `keepIn` holds. It is a stored format: the manual describes it, and a spec pins it.

import {ɵequals, ɵfieldOf, ɵisPlainObject, type ɵKeyOf, ɵmerge} from 'ngx-sluice/core';
import {partnersIn} from '../values/echo';
import {changedNames, type Fields, mapFields, pick, withBlanks} from '../values/fields';
import type {Work} from '../values/sheet';

const VERSION = 1;

export interface Encoded {
  /** There is none without a change that can be held. */
  readonly text: string | undefined;
  /** Whether no change was left out. */
  readonly isWhole: boolean;
}

export function encode(work: Work, blank: Fields, keyOf: ɵKeyOf): Encoded {
  const base = holdable(work.base, undefined, keyOf) as Fields;
  const value = holdable(work.value, base, keyOf) as Fields;
  const names = changedNames(base, value).filter(name => Object.hasOwn(blank, name));
  const isWhole = ɵequals(pick(value, names), work.value);
  if (!names.length) return {text: undefined, isWhole};

  const text = JSON.stringify({
    draft: VERSION,
    base: toJson(pick(base, names)),
    value: toJson(pick(value, names)),
    conflicts: holdable(work.conflicts, [], keyOf),
  });
  return {text, isWhole};
}

/** Throws for a text that is not in this format. */
export function decode(text: string, blank: Fields): Work {
  const json: unknown = JSON.parse(text);
  const base = fromJson(ɵfieldOf(json, 'base'));
  const value = fromJson(ɵfieldOf(json, 'value'));
  const conflicts = ɵfieldOf(json, 'conflicts');
  if (
    ɵfieldOf(json, 'draft') !== VERSION ||
    !ɵisPlainObject(base) ||
    !ɵisPlainObject(value) ||
    !Array.isArray(conflicts) ||
    !conflicts.every(isPlace)
  ) {
    throw new TypeError(`Not a draft of version ${VERSION}.`);
  }

  const names = changedNames(base, value).filter(name => Object.hasOwn(blank, name));
  const [old, own] = [pick(base, names), pick(value, names)];
  // Both get the nested fields that the draft has gained since. What the user removed stays away.
  const filled = pick(withBlanks(old, blank), names);
  return {base: filled, value: ɵmerge(old, own, filled, () => undefined).value, conflicts};
}

function isPlace(place: unknown): place is Work['conflicts'][number] {
  const isStep = (step: unknown): boolean =>
    typeof step === 'string' || ɵfieldOf(step, 'row') !== undefined;
  return Array.isArray(place) && place.length > 0 && place.every(isStep);
}

/** What the format cannot hold becomes what it was in `base`, so that it reads as no change. */
function holdable(value: unknown, base: unknown, keyOf: ɵKeyOf): unknown {
  if (value === undefined) return undefined;
  if (!canHold(value)) return base ?? null;
  if (Array.isArray(value)) {
    const baseRows = partnersIn(Array.isArray(base) ? base : [], value, keyOf);
    return value.map((row, index) => holdable(row, baseRows[index], keyOf));
  }
  if (!ɵisPlainObject(value)) return value;
  return mapFields(value, (field, name) => holdable(field, ɵfieldOf(base, name), keyOf));
}

/** An object can be held in part. A list cannot, since a missing item would read as a removal. */
function canHold(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(canHold);
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  if (typeof value === 'string' || typeof value === 'boolean') return true;
  return value === null || Number.isFinite(value) || ɵisPlainObject(value);
}

/** A date becomes `{$date}`, so a user's own name that starts with `$` gets a second one. */
function toJson(value: unknown): unknown {
  if (value instanceof Date) return {$date: value.toISOString()};
  return convertMembers(value, toJson, name => name.replace(/^\$/, '$$$$'));
}

function fromJson(json: unknown): unknown {
  const date = ɵfieldOf(json, '$date');
  if (typeof date === 'string') return new Date(date);
  return convertMembers(json, fromJson, name => name.replace(/^\$/, ''));
}

function convertMembers(
  value: unknown,
  convert: (member: unknown) => unknown,
  rename: (name: string) => string,
): unknown {
  if (Array.isArray(value)) return value.map(convert);
  if (!ɵisPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [rename(name), convert(field)]),
  );
}
