import type {Field} from '../values/field';
import type {Settings, Values} from './settings';

/** What the checks need of a group. */
interface Group {
  readonly fields: readonly Field[];
  readonly settings: Settings;
  readonly report: (error: unknown) => void;
}

/** The fields that must fall back to their default before all of `values` can hold. */
export function refusedFields(group: Group, values: ReadonlyMap<Field, unknown>): Field[] {
  const {fields, settings} = group;
  const refused: Field[] = [];
  // A default that steps in may break another rule, so the check repeats until it finds no more.
  for (;;) {
    const byKey: Values = Object.fromEntries(
      fields.map(field => [field.key, refused.includes(field) ? field.initial : values.get(field)]),
    );
    const keys = [...keysOfBrokenRules(group, byKey), ...(settings.invalidKeys?.(byKey) ?? [])];
    const found = fields.filter(field => keys.includes(field.key) && !refused.includes(field));
    if (!found.length) return refused;
    refused.push(...found);
  }
}

/** A check that throws is reported, and counts as failed. */
function keysOfBrokenRules({settings, report}: Group, values: Values): string[] {
  return (settings.rules ?? []).flatMap(({keys, check}) => {
    try {
      return check(values) ? [] : keys;
    } catch (error) {
      report(error);
      return keys;
    }
  });
}
