import {ɵequals, ɵisPlainObject} from 'ngx-sluice/core';

/** A copy of a row, of the same class, with some fields set. */
export function withFields<Row>(row: Row, fields: Partial<Row>): Row {
  if (ɵisPlainObject(row)) return {...row, ...fields};
  // Instances are compared by identity, so a copy would count as a change.
  if (!Object.keys(changedFields(row, fields)).length) return row;
  return Object.setPrototypeOf({...row, ...fields}, Object.getPrototypeOf(row) as object) as Row;
}

/**
 * Applies what the function of a patch has returned: some fields, or an instance that is the new row.
 *
 * @param seen The row that the function was given. It is not `row` if a write has come in between.
 */
export function withResult<Row>(row: Row, seen: Row, result: Partial<Row>): Row {
  if (!ɵisPlainObject(result)) return result;
  return withFields(row, row === seen ? result : changedFields(seen, result));
}

function changedFields<Row>(row: Row, fields: Partial<Row>): Partial<Row> {
  const all = Object.entries(fields);
  const changed = all.filter(([name, value]) => !ɵequals(row[name as keyof Row], value));
  return Object.fromEntries(changed) as Partial<Row>;
}
