import {ɵequals, ɵisPlainObject} from 'ngx-sluice/core';
import {type KeyOf, MAX_DEPTH, predecessorsIn} from './rows';

/** Shared branches can make a small value exponentially slow, so larger branches get a note. */
const NOTE_ABOVE = 1000;

type Fields = Record<string, unknown>;

/**
 * Returns `next` with each branch that equals one of `previous` replaced by that branch, and so
 * `previous` itself if the two are equal. Neither value is mutated.
 */
export function share<T>(previous: unknown, next: T, keyOf: KeyOf): T {
  if (typeof next !== 'object' || previous === next) return next;
  try {
    return new Sharing(keyOf).branch(previous, next, 0) as T;
  } catch {
    // It is cyclic, or a getter has thrown.
    return next;
  }
}

class Sharing {
  readonly #keyOf: KeyOf;
  #visits = 0;
  #notes: Map<unknown, {old: unknown; shared: unknown}> | undefined;

  constructor(keyOf: KeyOf) {
    this.#keyOf = keyOf;
  }

  branch(old: unknown, value: unknown, depth: number): unknown {
    if (typeof value !== 'object' || old === value) return value;
    if (depth > MAX_DEPTH) throw new RangeError();
    const note = this.#notes?.get(value);
    if (note && note.old === old) return note.shared;

    const before = this.#visits++;
    const shared = this.#members(old, value, depth + 1);
    if (this.#visits > before + NOTE_ABOVE) {
      this.#notes ??= new Map();
      this.#notes.set(value, {old, shared});
    }
    return shared;
  }

  #members(old: unknown, value: unknown, depth: number): unknown {
    if (Array.isArray(old) && Array.isArray(value)) return this.#rows(old, value, depth);
    if (ɵisPlainObject(old) && ɵisPlainObject(value)) return this.#fields(old, value, depth);
    if (!ɵequals(old, value)) return value;
    if (!(value instanceof Map || value instanceof Set)) return old;
    // The same content in another order is news, because that is the order on the screen.
    const oldMembers = [...(old as Iterable<unknown>)];
    return this.#rows(oldMembers, [...value], depth) === oldMembers ? old : value;
  }

  #rows(old: unknown[], rows: unknown[], depth: number): unknown[] {
    const predecessorOf = predecessorsIn(old, this.#keyOf);
    const shared = rows.map((row, index) => this.branch(predecessorOf(row, index), row, depth));
    if (shared.length !== old.length) return shared;
    // Not `every`, which skips holes.
    return shared.findIndex((row, index) => !Object.is(row, old[index])) < 0 ? old : shared;
  }

  #fields(old: Fields, fields: Fields, depth: number): Fields {
    const names = Object.keys(fields);
    let isSame = names.length === Object.keys(old).length;
    let shared = fields;
    for (const name of names) {
      if (!Object.hasOwn(old, name)) {
        isSame = false;
        continue;
      }
      const field = this.branch(old[name], fields[name], depth);
      if (!Object.is(field, old[name])) isSame = false;
      if (Object.is(field, fields[name])) continue;
      if (shared === fields) shared = {...fields};
      shared[name] = field;
    }
    return isSame ? old : shared;
  }
}
