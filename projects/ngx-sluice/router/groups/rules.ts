import {ɵequals, type ɵItemHandle} from 'ngx-sluice/core';
import {type Changes, type Field, same, valueAfter} from '../values/field';
import {byKey} from './fields';
import type {Settings, Validation, Values} from './settings';

/** What the checks need of a group. */
interface RuleSubject {
  readonly fields: readonly Field[];
  readonly settings: Settings;
  readonly group: ɵItemHandle;
  readonly validation: Validation | undefined;
  readonly isUnderConstruction: boolean;
}

/** The code of Angular's error for a required input that has no value yet. */
const INPUT_NOT_SET = -950;

/** `field` and all that must change together with it. Rules that share a key act as one. */
export function linkedFields({fields, settings}: RuleSubject, field: Field): Field[] {
  const linked = new Set([field.stateKey]);
  // A set's iterator also visits what is added on the way.
  for (const key of linked) {
    for (const {keys} of settings.rules ?? []) {
      if (keys.includes(key)) keys.forEach(other => linked.add(other));
    }
  }
  return [field, ...fields.filter(other => other !== field && linked.has(other.stateKey))];
}

/** The keys of the rules that `values` break. */
export function keysOfBrokenRules(model: RuleSubject, values: Values): string[] {
  return (model.settings.rules ?? []).flatMap(rule =>
    ask(model, rule.keys, () => (rule.check(values) ? [] : rule.keys)),
  );
}

/** The fields that break a rule or fail the form's validation, if `changes` replace their values. */
export function failingFields(model: RuleSubject, changes: Changes): Field[] {
  const values = valuesAfter(model, changes);
  const keys = [
    ...keysOfBrokenRules(model, values),
    ...ask(
      model,
      Object.keys(values),
      () => model.validation?.invalidKeys(values, model.fields) ?? [],
    ),
  ];
  return model.fields.filter(({stateKey}) => keys.includes(stateKey));
}

export function valuesAfter({fields}: RuleSubject, changes: Changes): Values {
  return byKey(fields, field => valueAfter(changes, field));
}

/** The keys that fail a user's check. If it throws, that is reported, and all of its `keys` fail. */
function ask(
  model: RuleSubject,
  keys: readonly string[],
  check: () => readonly string[],
): readonly string[] {
  try {
    return check();
  } catch (error) {
    // It is asked again when the members that it reads exist.
    if (model.isUnderConstruction && isTooEarly(error)) return [];
    model.group.report(error);
    return keys;
  }
}

/** Whether an error may only mean that a check has read a member that does not exist yet. */
export function isTooEarly(error: unknown): boolean {
  const {name, code} = Object(error) as {name?: unknown; code?: unknown};
  return name === 'TypeError' || name === 'ReferenceError' || code === INPUT_NOT_SET;
}

/**
 * The fields that must fall back to their default if `changes` replace the group's values.
 * @param spared Those that may stay, whatever the checks say.
 */
export function refusedFields(
  model: RuleSubject,
  changes: Changes,
  spared: readonly Field[] = [],
): Field[] {
  const candidates = new Map(changes);
  const refused: Field[] = [];
  const isDefault = (field: Field): boolean =>
    ɵequals(valueAfter(candidates, field), field.initial);
  // A default that steps in may break another rule, so the check repeats until it finds no more.
  while (!model.fields.every(isDefault)) {
    const found = failingFields(model, candidates).filter(
      field => !refused.includes(field) && !spared.includes(field),
    );
    if (!found.length) break;
    refused.push(...found);
    for (const field of found) candidates.set(field, field.initial);
  }
  return refused;
}

/**
 * The fields whose value in a URL is refused. One that the group has taken stays, though a limit may
 * have moved since. A limit that is unknown while the list loads would otherwise undo each load.
 */
export function refusedInUrl(model: RuleSubject, inUrl: Changes): Field[] {
  const isTaken = (field: Field): boolean => same(field, valueAfter(inUrl, field), field.current);
  if (model.fields.every(isTaken)) return [];
  if (!refusedFields(model, inUrl).length) return [];

  const outgrown = refusedFields(model, new Map()).filter(
    field => !ɵequals(field.current, field.initial) && linkedFields(model, field).every(isTaken),
  );
  return refusedFields(model, inUrl, outgrown);
}

/** The changes that cannot be made, because some value would then not survive a reload. */
export function conflictingFields(model: RuleSubject, changes: Changes): Field[] {
  // A validator may read outside state, and so reject a value that the group already has.
  const isSafe = (some: Changes): boolean =>
    refusedFields(model, some).every(
      field =>
        ɵequals(valueAfter(some, field), field.initial) ||
        (!some.has(field) && refusedFields(model, new Map()).includes(field)),
    );
  if (!changes.size || isSafe(changes)) return [];

  // Each change is tried with its linked ones, on top of those that have passed.
  let passed: Changes = new Map();
  for (const field of changes.keys()) {
    const linked = linkedFields(model, field);
    const next = new Map([...changes].filter(([key]) => passed.has(key) || linked.includes(key)));
    if (isSafe(next)) passed = next;
  }
  return [...changes.keys()].filter(field => !passed.has(field));
}
