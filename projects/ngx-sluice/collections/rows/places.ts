import {bisect} from '../lists';

/**
 * Where a row is in the order. It works like the number of a section: 1.7 lies between 1 and 2. So
 * there is always room between two rows, and no row has to give up its place. Most are one number.
 */
export type Place = number | readonly number[];

export function comparePlaces(a: Place, b: Place): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  const [left, right] = [partsOf(a), partsOf(b)];
  const shared = sharedParts(left, right);
  if (shared === left.length || shared === right.length) return left.length - right.length;
  return left[shared] - right[shared];
}

/**
 * Rising places for a list of rows. As many as possible keep the one they had, so that a row which
 * is inserted or moved is the only one to change. The result ends with the last row that keeps its
 * place, since those after it are simply added at the end.
 *
 * @param earlier Each row's place so far, if it had one.
 * @param nextNumber Gives a number above all that places have used. So a new place is never that of
 * a removed row, which may return.
 */
export function placesFor(
  earlier: readonly (Place | undefined)[],
  nextNumber: () => number,
): Place[] {
  const places: Place[] = [];
  for (const {index, place} of longestRise(earlier)) {
    if (index > places.length) {
      const numbers = Array.from({length: index - places.length}, nextNumber);
      for (const added of between(places.at(-1) ?? [], place, numbers)) places.push(added);
    }
    places.push(place);
  }
  return places;
}

/** A place for each of some unused, rising numbers. */
function between(low: Place, high: Place, numbers: number[]): Place[] {
  const parts = partsOf(low);
  const shared = sharedParts(parts, partsOf(high));
  if (shared < parts.length) return numbers.map(last => [...parts.slice(0, shared + 1), last]);
  // `high` lies inside `low`, as 1.7 does in 1, and only a negative number is sure to come before it.
  return numbers.reverse().map(last => (parts.length ? [...parts, -last] : -last));
}

function partsOf(place: Place): readonly number[] {
  return typeof place === 'number' ? [place] : place;
}

function sharedParts(a: readonly number[], b: readonly number[]): number {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  return count;
}

/** A place of a rising series, with the one that comes before it there. */
interface Rise {
  readonly index: number;
  readonly place: Place;
  readonly previous: Rise | undefined;
}

/** The longest series of rising places in a list. It takes linear time for a list in order. */
function longestRise(places: readonly (Place | undefined)[]): Rise[] {
  // For each length, the series of that length which ends lowest.
  const ends: Rise[] = [];
  places.forEach((place, index) => {
    if (place === undefined) return;
    const isBelow = (length: number): boolean => comparePlaces(ends[length].place, place) < 0;
    const extendsLongest = ends.length === 0 || isBelow(ends.length - 1);
    const length = extendsLongest ? ends.length : bisect(ends.length, isBelow);
    ends[length] = {index, place, previous: ends[length - 1]};
  });

  const series: Rise[] = [];
  for (let rise = ends.at(-1); rise; rise = rise.previous) series.push(rise);
  return series.reverse();
}
