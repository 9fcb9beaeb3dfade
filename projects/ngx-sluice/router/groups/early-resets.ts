// A city may be valid only in its country. The form then refuses a new country, and so would never
// get to the write in which `resetOnChange` empties the city. So the form is given the reset first.

import {ɵequals} from 'ngx-sluice/core';
import {type Changes, type Field, same} from '../values/field';
import {type FilterInput, Origin, Phase} from './filter-input';
import type {RouteModel} from './route-model';
import {linkedFields} from './rules';

/** The held input that would change its filter, valid or not. */
export function enteredChanges(inputs: readonly FilterInput[]): Changes {
  const changes: Changes = new Map();
  for (const input of inputs) {
    if (input.phase !== Phase.HELD || input.origin === Origin.OTHER_INPUT) continue;
    const read = input.read();
    if (read && !same(input.field, read[0], input.field.current)) changes.set(input.field, read[0]);
  }
  return changes;
}

/**
 * The controls that `resetOnChange` is about to reset, if some input is refused only until then.
 * @param idle The controls that have no input of their own.
 * @param failing Names the fields that are invalid after some changes.
 */
export function resetsInTheWay(
  model: RouteModel,
  entered: Changes,
  idle: readonly FilterInput[],
  failing: (changes: Changes) => Field[],
): FilterInput[] {
  const resets = model.fieldsResetBy(entered);
  const inputs = idle.filter(
    ({field}) => resets.includes(field) && !ɵequals(field.current, field.initial),
  );
  if (!inputs.length) return [];
  const before = failing(entered);
  if (!before.length) return [];

  const defaults: Changes = new Map(inputs.map(({field}) => [field, field.initial]));
  const after = failing(new Map([...entered, ...defaults])).filter(field => !defaults.has(field));
  const isHelped = (cause: Field): boolean => {
    const involved = [...linkedFields(model, cause), ...defaults.keys()];
    const failsAmong = (fields: Field[]): boolean => involved.some(each => fields.includes(each));
    return failsAmong(before) && !failsAmong(after);
  };
  return [...entered.keys()].some(field => !resets.includes(field) && isHelped(field))
    ? inputs
    : [];
}
