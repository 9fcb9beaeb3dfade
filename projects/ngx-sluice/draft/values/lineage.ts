import {ɵfieldOf, ɵisPlainObject, type ɵKeyOf, ɵpairRows} from 'ngx-sluice/core';

/** What all versions of one row share. */
interface Line {
  /** The row's newest key. A row that was sent as new learns it before its fields do. */
  key: unknown;
}

/** Knows a row through its edits, also while it has no key. It puts nothing on the row itself. */
export class Lineage {
  /** The key that a row's own fields give. */
  readonly ownKeyOf: ɵKeyOf;
  readonly #lines = new WeakMap<object, Line>();

  constructor(ownKeyOf: ɵKeyOf) {
    this.ownKeyOf = ownKeyOf;
  }

  /** A row's newest key. */
  readonly keyOf: ɵKeyOf = row => this.knownLineOf(row)?.key ?? this.ownKeyOf(row);

  /** A row's newest key, or else its line, which it is given if need be. */
  readonly identityOf: ɵKeyOf = row =>
    this.keyOf(row) ?? (ɵisPlainObject(row) ? this.lineOf(row) : undefined);

  readonly knownLineOf = (row: unknown): Line | undefined => this.#lines.get(row as object);

  lineOf(row: object): Line {
    const line = this.#lines.get(row) ?? {key: this.ownKeyOf(row)};
    this.#lines.set(row, line);
    return line;
  }

  /** Notes that `later` is a version of `earlier`, unless its key says that it is another row. */
  link(earlier: unknown, later: unknown): void {
    if (!ɵisPlainObject(earlier) || !ɵisPlainObject(later) || this.#lines.has(later)) return;
    const line = this.lineOf(earlier);
    const key = this.ownKeyOf(later);
    if (line.key !== undefined && line.key !== key) return;
    line.key = key;
    this.#lines.set(later, line);
  }

  /** Links the rows of two values that follow each other. It visits only what has changed. */
  follow(before: unknown, after: unknown): void {
    if (before === after) return;
    if (Array.isArray(before) && Array.isArray(after)) {
      for (const [index, partner] of ɵpairRows(before, after, this.keyOf)) {
        this.link(before[partner], after[index]);
        this.follow(before[partner], after[index]);
      }
    } else if (ɵisPlainObject(before) && ɵisPlainObject(after)) {
      for (const name of Object.keys(after)) this.follow(ɵfieldOf(before, name), after[name]);
    }
  }
}
