import {ɵequals} from 'ngx-sluice/core';
import {type Changes, defaultsOf, type Field, valueAfter} from '../values/field';
import type {RouteModel} from './route-model';
import {failingFields, linkedFields} from './rules';

/**
 * Some changes, and before them the defaults of as few `candidates` as must give way to them. A city
 * gives way when its country is removed.
 * @param failing Names the fields that are invalid after some changes.
 */
export function withDisplaced(
  model: RouteModel,
  changes: Changes,
  candidates: readonly Field[],
  failing = (some: Changes): Field[] => failingFields(model, some),
): Changes {
  const movable = candidates.filter(
    field => !changes.has(field) && !ɵequals(field.current, field.initial),
  );
  if (!changes.size || !movable.length) return changes;

  const clearing = (fields: Field[]): Changes => new Map([...defaultsOf(fields), ...changes]);
  // A default is always allowed, and a value that a limit has outgrown is not the changes' doing.
  const brokenBy = (some: Changes): Field[] =>
    failing(some).filter(
      field =>
        !ɵequals(valueAfter(some, field), field.initial) &&
        (some.has(field) || !failing(new Map()).includes(field)),
    );

  let cleared: Field[] = [];
  let broken = brokenBy(changes);
  // A default that steps in may displace another field.
  while (broken.some(field => movable.includes(field))) {
    cleared = [...cleared, ...broken.filter(field => movable.includes(field))];
    broken = brokenBy(clearing(cleared));
  }

  // A validator of the whole form fails every field, though most of them can stay.
  for (const spared of cleared.flatMap(field => [linkedFields(model, field), [field]])) {
    const rest = cleared.filter(field => !spared.includes(field));
    if (brokenBy(clearing(rest)).every(field => broken.includes(field))) cleared = rest;
  }
  return clearing(cleared);
}
