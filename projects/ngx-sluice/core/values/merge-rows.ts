import {contentKey} from './content-key';
import {isPlainObject} from './plain-object';

/** What tells a row from the others of its list, or `undefined` if nothing does yet. */
export type KeyOf = (row: unknown) => unknown;

/** Reads keys with `rowKey`, or else from `id`. `null` and the empty text are no keys. */
export function createKeyOf(rowKey?: (row: never) => unknown): KeyOf {
  const read = (row: Record<string, unknown>): unknown => {
    try {
      return rowKey?.(row as never) ?? row['id'];
    } catch {
      // A nested list may hold rows of another shape than `rowKey` expects.
      return row['id'];
    }
  };
  return row => {
    const key = isPlainObject(row) ? read(row) : undefined;
    if (key === null || key === '') return undefined;
    return typeof key === 'object' ? contentKey(key) : key;
  };
}

/** Which row of an earlier list each row of a later one continues. No row is used twice. */
export class RowPairs {
  /** For each later row that has a partner, that partner's index. */
  readonly partners = new Map<number, number>();
  #earlier: number[];
  #later: number[];

  /** Both arguments are the indexes of the rows to pair. */
  constructor(earlier: Iterable<number>, later: Iterable<number>) {
    this.#earlier = [...earlier];
    this.#later = [...later];
  }

  /** Pairs the remaining rows that have the same label, in order and in linear time. */
  byLabel(ofEarlier: (index: number) => unknown, ofLater: (index: number) => unknown): this {
    if (!this.#earlier.length || !this.#later.length) return this;
    const waiting = new Map<unknown, number[]>();
    for (const index of this.#earlier.toReversed()) {
      const label = ofEarlier(index);
      const others = waiting.get(label);
      if (others) others.push(index);
      else if (label !== undefined) waiting.set(label, [index]);
    }
    return this.#pair(index => waiting.get(ofLater(index))?.pop());
  }

  /** Pairs each remaining row with the first remaining one that fits. */
  byFit(fits: (earlier: number, later: number) => boolean): this {
    const waiting = new Set(this.#earlier);
    return this.#pair(later => {
      for (const earlier of waiting) {
        if (!fits(earlier, later)) continue;
        waiting.delete(earlier);
        return earlier;
      }
      return undefined;
    });
  }

  #pair(take: (later: number) => number | undefined): this {
    for (const index of this.#later) {
      const partner = take(index);
      if (partner !== undefined) this.partners.set(index, partner);
    }
    const taken = new Set(this.partners.values());
    this.#earlier = this.#earlier.filter(index => !taken.has(index));
    this.#later = this.#later.filter(index => !this.partners.has(index));
    return this;
  }
}

/**
 * For each row of `later` that is not simply still in its place, the index of the row of `earlier`
 * that it continues: itself, the one with its key, an equal one, or else the next one left over.
 */
export function pairRows(
  earlier: readonly unknown[],
  later: readonly unknown[],
  keyOf: KeyOf,
): Map<number, number> {
  const indexes = displaced(earlier, later);
  const within = (rows: readonly unknown[]): number[] =>
    indexes.filter(index => index < rows.length);
  const pairs = new RowPairs(within(earlier), within(later));
  const by = (label: (row: unknown) => unknown): unknown =>
    pairs.byLabel(
      index => label(earlier[index]),
      index => label(later[index]),
    );
  const hasKey = (row: unknown): boolean => keyOf(row) !== undefined;

  by(row => row);
  by(keyOf);
  by(row => (hasKey(row) ? undefined : contentKey(row)));
  by(row => (hasKey(row) ? undefined : 'any'));
  // What is left may have been given its key just now.
  pairs.byLabel(
    index => (hasKey(earlier[index]) ? undefined : 'any'),
    () => 'any',
  );
  return pairs.partners;
}

/** The indexes at which two lists hold different things. */
function displaced(rows: readonly unknown[], others: readonly unknown[]): number[] {
  const indexes: number[] = [];
  const length = Math.max(rows.length, others.length);
  for (let index = 0; index < length; index++) {
    if (rows[index] !== others[index]) indexes.push(index);
  }
  return indexes;
}
