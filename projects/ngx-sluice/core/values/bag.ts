/**
 * Members in the order they were added. Most bags are tiny, and a `Set` weighs four times as much as
 * a short array. So a bag is an array that is replaced on each change, until that would be slow.
 */
export type Bag<T> = readonly T[] | Set<T>;

export const EMPTY_BAG: readonly never[] = [];

const LONGEST_ARRAY = 8;

/** The bag to use from now on. */
export function withMember<T>(bag: Bag<T>, member: T): Bag<T> {
  if (bag instanceof Set) return bag.add(member);
  return bag.length < LONGEST_ARRAY
    ? bag.toSpliced(bag.length, 0, member)
    : new Set(bag).add(member);
}

/** The bag to use from now on, which is `EMPTY_BAG` itself if nothing is left. */
export function withoutMember<T>(bag: Bag<T>, member: T): Bag<T> {
  if (bag instanceof Set) {
    bag.delete(member);
    return bag.size ? bag : EMPTY_BAG;
  }
  if (!bag.includes(member)) return bag;
  return bag.length > 1 ? bag.toSpliced(bag.indexOf(member), 1) : EMPTY_BAG;
}
