import {type Changes, type Field, same} from '../values/field';
import {own} from './fields';
import type {Settings} from './settings';

/** What a reset needs of a group. */
interface ResetSubject {
  readonly fields: readonly Field[];
  readonly settings: Settings;
}

/**
 * The fields that `resetOnChange` and `dependsOn` reset after some changes. A reset is a change too, so a country
 * resets its region, and that resets its city.
 * @param named The fields that the write gives a value, which a reset does not change.
 */
export function fieldsResetBy(model: ResetSubject, changes: Changes, named = changes): Field[] {
  const changed = new Set(model.fields.filter(field => changes.has(field)));
  const resets = new Set<Field>();
  // A set's iterator also visits what is added on the way.
  for (const cause of changed) {
    for (const field of model.fields.filter(each => isResetBy(model.settings, each, cause))) {
      resets.add(field);
      if (!named.has(field) && !same(field, field.current, field.initial)) changed.add(field);
    }
  }
  return [...resets];
}

function isResetBy(settings: Settings, {stateKey}: Field, cause: Field): boolean {
  const {resetOnChange = [], dependsOn} = settings;
  if (own(dependsOn, stateKey)?.includes(cause.stateKey)) return true;
  return resetOnChange.includes(stateKey) && !resetOnChange.includes(cause.stateKey);
}
