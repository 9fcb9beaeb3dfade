import {untracked} from '@angular/core';
import {ɵequals} from 'ngx-sluice/core';
import type {Field} from '../values/field';
import type {Settings, Values} from './settings';

type FieldValues = ReadonlyMap<Field, unknown>;

/** What the checks need of a group. */
interface Group {
  readonly fields: readonly Field[];
  readonly values: FieldValues;
  readonly settings: Settings;
  readonly report: (error: unknown) => void;
}

/** `field` and all that must change together with it. Rules that share a key act as one. */
export function linkedFields({fields, settings}: Group, field: Field): Field[] {
  const linked = new Set([field.key]);
  // A set's iterator also visits what is added on the way.
  for (const key of linked) {
    for (const {keys} of settings.rules ?? []) {
      if (keys.includes(key)) keys.forEach(other => linked.add(other));
    }
  }
  return [field, ...fields.filter(other => other !== field && linked.has(other.key))];
}

/** The keys of the rules that `values` break. */
export function keysOfBrokenRules(group: Group, values: Values): string[] {
  return (group.settings.rules ?? []).flatMap(({keys, check}) =>
    attempt(group, () => (check(values) ? [] : keys), keys),
  );
}

/** The fields that must fall back to their default if `changes` replace the group's values. */
export function refusedFields(group: Group, changes: FieldValues): Field[] {
  const {fields, settings} = group;
  const values = new Map([...group.values, ...changes]);
  const refused: Field[] = [];
  // A default that steps in may break another rule, so the check repeats until it finds no more.
  for (;;) {
    const byKey: Values = Object.fromEntries(fields.map(field => [field.key, values.get(field)]));
    const keys = [
      ...keysOfBrokenRules(group, byKey),
      ...attempt(group, () => settings.invalidKeys?.(byKey) ?? [], Object.keys(byKey)),
    ];
    const found = fields.filter(field => keys.includes(field.key) && !refused.includes(field));
    if (!found.length) return refused;
    for (const field of found) values.set(field, field.initial);
    refused.push(...found);
  }
}

/** The changes that cannot be made, because some value would then not survive a reload. */
export function conflictingFields(group: Group, changes: FieldValues): Field[] {
  const lostWith = (some: FieldValues): Field[] =>
    refusedFields(group, some).filter(
      field => !ɵequals((some.has(field) ? some : group.values).get(field), field.initial),
    );
  if (!changes.size || !lostWith(changes).length) return [];

  // A validator may read outside state, and so reject a value that the group already has.
  const alreadyLost = lostWith(new Map());
  const isSafe = (some: FieldValues): boolean =>
    lostWith(some).every(field => !some.has(field) && alreadyLost.includes(field));

  // Each change is tried with its linked ones, on top of those that have passed.
  let passed: FieldValues = new Map();
  for (const field of changes.keys()) {
    const linked = linkedFields(group, field);
    const next = new Map([...changes].filter(([key]) => passed.has(key) || linked.includes(key)));
    if (isSafe(next)) passed = next;
  }
  return [...changes.keys()].filter(field => !passed.has(field));
}

/** A user's check that throws is reported, and counts as failed. */
function attempt(
  {report}: Group,
  failingKeys: () => readonly string[],
  checkedKeys: readonly string[],
): readonly string[] {
  try {
    return failingKeys();
  } catch (error) {
    // Signal Forms validate inside a `computed`, where an error handler could write no signal.
    untracked(() => report(error));
    return checkedKeys;
  }
}
