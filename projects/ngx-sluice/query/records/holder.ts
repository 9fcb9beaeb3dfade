import type {Cache} from '../cache/cache';
import {GONE, type Gone} from '../cache/change';

export type Row = Record<string, unknown>;

/** Gives the same row if it has nothing to change. */
export type RowChange = (row: Row) => Row | Gone;

/** A query that holds records, and where in its answers they are. */
export class Holder {
  /** The names of the fields, with `undefined` for the answer itself. */
  readonly places: (string | undefined)[] = [];

  constructor(readonly cache: Cache<unknown, unknown>) {}

  /** The answer with each record changed. What does not change keeps its identity. */
  change(answer: unknown, change: RowChange): unknown {
    let result = answer;
    for (const field of this.places) {
      if (field === undefined) result = changeIn(result, change);
      else if (isObject(result)) result = changeField(result, field, change);
    }
    return result;
  }

  rowsIn(answer: unknown): Row[] {
    return this.#valuesIn(answer, this.places).flat().filter(isObject);
  }

  /** The records that are a field's whole value, and so cannot be taken out. */
  embeddedIn(answer: unknown): Row[] {
    const fields = this.places.filter(field => field !== undefined);
    return this.#valuesIn(answer, fields).filter(
      (value): value is Row => isObject(value) && !Array.isArray(value),
    );
  }

  #valuesIn(answer: unknown, places: (string | undefined)[]): unknown[] {
    if (!isObject(answer)) return [];
    return places.map(field => (field === undefined ? answer : answer[field]));
  }
}

function changeField(answer: Row, field: string, change: RowChange): Row {
  const changed = changeIn(answer[field], change);
  return changed === answer[field] || changed === GONE
    ? answer
    : withFields(answer, {[field]: changed});
}

function changeIn(value: unknown, change: RowChange): unknown {
  if (Array.isArray(value)) return changeRows(value, change);
  return isObject(value) ? change(value) : value;
}

function changeRows(rows: unknown[], change: RowChange): unknown[] {
  let copy: unknown[] | undefined;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    const changed = isObject(row) ? change(row) : row;
    if (changed !== row) copy ??= rows.slice(0, index);
    if (copy && changed !== GONE) copy.push(changed);
  }
  return copy ?? rows;
}

/** A copy with other fields. An instance keeps its class, and a field named `__proto__` stays one. */
export function withFields(row: Row, fields: Row): Row {
  const copy = {...row, ...fields};
  const prototype = Object.getPrototypeOf(row) as object | null;
  return prototype === Object.prototype ? copy : (Object.setPrototypeOf(copy, prototype) as Row);
}

function isObject(value: unknown): value is Row {
  return typeof value === 'object' && value !== null;
}
