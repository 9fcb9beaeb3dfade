import {ɵfieldOf, ɵisPlainObject, type ɵKeyOf, type ɵPlace, ɵrebuild} from 'ngx-sluice/core';

export type Step = ɵPlace[number];

/** A part of a value, and the names and indexes that lead to it now. */
export interface Found {
  readonly part: unknown;
  readonly path: readonly string[];
}

/** Looks up places. It indexes each list once, so that many lookups stay linear. */
export class Finder {
  readonly #keyOf: ɵKeyOf;
  readonly #indexes = new WeakMap<readonly unknown[], Map<unknown, number>>();
  /** Where each row was last found. Typing makes a new list each time, but moves nothing. */
  readonly #lastIndexes = new Map<unknown, number>();

  constructor(keyOf: ɵKeyOf) {
    this.#keyOf = keyOf;
  }

  /** Gives `undefined` if a row on the way is gone. */
  find(value: unknown, place: ɵPlace): Found | undefined {
    const path: string[] = [];
    let part = value;
    for (const step of place) {
      const name = this.nameOf(part, step);
      if (name === undefined) return undefined;
      path.push(name);
      part = childOf(part, name);
    }
    return {part, path};
  }

  /** A field's name or a row's index, or `undefined` for a row that is not there. */
  nameOf(parent: unknown, step: Step): string | undefined {
    if (typeof step === 'string') return step;
    return Array.isArray(parent) ? this.#indexOf(parent, step.row)?.toString() : undefined;
  }

  /**
   * Gives `target` the part that `source` has at a place, through `take`, or removes the part if
   * `source` has none. Both must have its parent. A missing row returns beside its old neighbour.
   */
  transplant(
    target: unknown,
    source: unknown,
    place: ɵPlace,
    take: (current: unknown, part: unknown) => unknown,
  ): unknown {
    if (!place.length) return take(target, source);
    const [step, ...rest] = place;

    if (typeof step === 'string') {
      const fields = new Map(Object.entries(target as object));
      const field = this.transplant(fields.get(step), ɵfieldOf(source, step), rest, take);
      if (Object.hasOwn(source as object, step)) fields.set(step, field);
      else fields.delete(step);
      return ɵrebuild(target as object, [...fields]);
    }

    const [rows, sourceRows] = [target, source] as unknown[][];
    const index = this.#indexOf(rows, step.row);
    const from = this.#indexOf(sourceRows, step.row);
    if (from === undefined) return rows.filter((_, each) => each !== index);
    if (index !== undefined) {
      return rows.with(index, this.transplant(rows[index], sourceRows[from], rest, take));
    }
    const neighbour = sourceRows
      .slice(0, from)
      .map(row => this.#indexOf(rows, this.#keyOf(row)))
      .findLast(each => each !== undefined);
    return rows.toSpliced((neighbour ?? -1) + 1, 0, take(undefined, sourceRows[from]));
  }

  #indexOf(rows: readonly unknown[], key: unknown): number | undefined {
    const last = this.#lastIndexes.get(key);
    if (last !== undefined && this.#keyOf(rows[last]) === key) return last;
    const index = this.#indexesOf(rows).get(key);
    if (index !== undefined) this.#lastIndexes.set(key, index);
    return index;
  }

  #indexesOf(rows: readonly unknown[]): Map<unknown, number> {
    let indexes = this.#indexes.get(rows);
    if (!indexes) {
      indexes = new Map();
      // Backwards, so that the first of two rows with one key wins, as in the merge.
      for (let i = rows.length - 1; i >= 0; i--) indexes.set(this.#keyOf(rows[i]), i);
      indexes.delete(undefined);
      this.#indexes.set(rows, indexes);
    }
    return indexes;
  }
}

export function childOf(parent: unknown, name: string): unknown {
  if (!Array.isArray(parent)) return ɵfieldOf(parent, name);
  return parent[Number(name)];
}

/** Whether a value is the kind of parent that a step goes into. */
export function canEnter(parent: unknown, step: Step): boolean {
  return typeof step === 'string' ? ɵisPlainObject(parent) : Array.isArray(parent);
}
