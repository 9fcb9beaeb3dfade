import {ɵequals, type ɵItemHandle} from 'ngx-sluice/core';
import {type Changes, type Field, valueAfter} from '../values/field';
import {byKey} from './fields';
import type {Settings, Validation, Values} from './settings';

/** What the checks need of a group. */
interface RuleSubject {
  readonly fields: readonly Field[];
  readonly settings: Settings;
  readonly group: ɵItemHandle;
  readonly validation: Validation | undefined;
}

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

/** The keys of the rules that `values` break. A check that throws counts as failed. */
export function keysOfBrokenRules(model: RuleSubject, values: Values): string[] {
  return (model.settings.rules ?? []).flatMap(rule =>
    model.group.guard(() => rule.check(values)) ? [] : rule.keys,
  );
}

/** The keys that fail the form's validation. If that throws, all of them do. */
function invalidKeys({group, validation}: RuleSubject, values: Values): readonly string[] {
  if (!validation) return [];
  return group.guard(() => validation.invalidKeys(values)) ?? Object.keys(values);
}

/** The fields that must fall back to their default if `changes` replace the group's values. */
export function refusedFields(model: RuleSubject, changes: Changes): Field[] {
  const {fields} = model;
  const refused: Field[] = [];
  // A default that steps in may break another rule, so the check repeats until it finds no more.
  for (;;) {
    const candidates = byKey(fields, field =>
      refused.includes(field) ? field.initial : valueAfter(changes, field),
    );
    const keys = [...keysOfBrokenRules(model, candidates), ...invalidKeys(model, candidates)];
    const found = fields.filter(field => keys.includes(field.stateKey) && !refused.includes(field));
    if (!found.length) return refused;
    refused.push(...found);
  }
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
  if (isSafe(changes)) return [];

  // Each change is tried with its linked ones, on top of those that have passed.
  let passed: Changes = new Map();
  for (const field of changes.keys()) {
    const linked = linkedFields(model, field);
    const next = new Map([...changes].filter(([key]) => passed.has(key) || linked.includes(key)));
    if (isSafe(next)) passed = next;
  }
  return [...changes.keys()].filter(field => !passed.has(field));
}
