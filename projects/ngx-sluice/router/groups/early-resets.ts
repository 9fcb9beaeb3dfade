// A city may be valid only in its country. The form then refuses a new country, and so would never
// get to the write in which `resetOnChange` empties the city. So the form is given the reset first.

import {ɵequals} from 'ngx-sluice/core';
import {type Changes, defaultsOf, type Field, same} from '../values/field';
import {type FilterInput, Origin, Phase} from './filter-input';
import {fieldsResetBy} from './resets';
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
  const resets = fieldsResetBy(model, entered);
  const inputs = idle.filter(
    ({field}) => resets.includes(field) && !ɵequals(field.current, field.initial),
  );
  if (!inputs.length) return [];
  const before = failing(entered);
  if (!before.length) return [];

  const defaults = defaultsOf(inputs.map(({field}) => field));
  const after = failing(new Map([...entered, ...defaults])).filter(field => !defaults.has(field));
  const isHelped = (cause: Field): boolean => {
    const involved = [...linkedFields(model, cause), ...defaults.keys()];
    const failsAmong = (fields: Field[]): boolean => involved.some(each => fields.includes(each));
    return failsAmong(before) && !failsAmong(after);
  };
  const isCause = (change: [Field, unknown]): boolean =>
    fieldsResetBy(model, new Map([change])).some(field => defaults.has(field));
  return [...entered].some(change => isCause(change) && isHelped(change[0])) ? inputs : [];
}

/** The controls that show the default of their reset already, but are invalid, as a required one is. */
export function resetsAlreadyShown(
  model: RouteModel,
  entered: Changes,
  inputs: readonly FilterInput[],
): FilterInput[] {
  return inputs.filter(input => {
    const {field, phase, control} = input;
    if (phase === Phase.DELAYED || !ɵequals(control.value, field.initial)) return false;
    // One that no rule ties to the input holds nothing back.
    const linked = linkedFields(model, field);
    const causes = new Map([...entered].filter(([cause]) => linked.includes(cause)));
    return fieldsResetBy(model, causes).includes(field) && input.blocked;
  });
}
