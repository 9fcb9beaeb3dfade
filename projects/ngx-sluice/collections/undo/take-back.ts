import {ɵcreateKeyOf, ɵequals, ɵisPlainObject, ɵmerge} from 'ngx-sluice/core';
import type {Entry, RowChange} from '../rows/entry';
import type {Change} from './step';

const byId = /* @__PURE__ */ ɵcreateKeyOf();

/** `value` without one earlier change. A part that someone has changed since then stays. */
export function mergeBack(value: unknown, {before, after}: Change, keyOf = byId): unknown {
  return ɵmerge(after, value, before, keyOf, joinForUndo).value;
}

/** The same for a state, which gets back the very object that it had if nobody else has written. */
export function takeBack(value: unknown, {before, after}: Change): unknown {
  if (value === after) return before;
  // As a field, so that two things with different ids are not mixed.
  return (mergeBack({value}, {before: {value: before}, after: {value: after}}) as Box).value;
}

interface Box {
  readonly value: unknown;
}

export function takeBackRow(
  entry: Entry<object> | undefined,
  {key, before, after}: RowChange<object>,
): Entry<object> | undefined {
  // A row comes back, or goes, only if it is as the change left it.
  if (!entry || !before || !after) return ɵequals(entry?.row, after?.row) ? before : entry;
  return {
    key,
    row: takeBackFields(entry.row, before.row, after.row),
    place: entry.place === after.place ? before.place : entry.place,
  };
}

/** A row is patched by field even if it is an instance, so it is taken back by field too. */
function takeBackFields(row: object, before: object, after: object): object {
  if (row === after) return before;
  if (ɵisPlainObject(row) || Array.isArray(row)) return mergeBack(row, {before, after}) as object;
  const fields = {...row};
  const merged = mergeBack(fields, {before: {...before}, after: {...after}}) as object;
  if (merged === fields) return row;
  return Object.setPrototypeOf(merged, Object.getPrototypeOf(row) as object) as object;
}

/** Where undo differs from a draft's merge, for a part that others have changed after the user. */
function joinForUndo(after: unknown, now: unknown, before: unknown): unknown {
  // The user had emptied it, so the object that is there now is wholly somebody else's.
  if (ɵisPlainObject(now) && !ɵisPlainObject(after)) return now;
  if (!isListOfValues(after) || !isListOfValues(now) || !isListOfValues(before)) return undefined;
  // A list that never changes its length may be a tuple, such as a range, and not a set.
  if (after.length === now.length && before.length === now.length) return now;

  const asRows = (list: unknown[]): Box[] => list.map(value => ({value}));
  const rows = ɵmerge(asRows(after), asRows(now), asRows(before), row => (row as Box).value).value;
  const values = rows.map(row => row.value);
  return ɵequals(values, now) ? now : values;
}

function isListOfValues(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.every(each => typeof each !== 'object');
}
