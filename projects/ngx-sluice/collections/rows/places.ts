import {bisect} from '../lists';

/**
 * Rising places for a list of rows. As many as possible keep the one they had, so that a row which
 * is inserted or moved is the only one to change. The result ends with the last row that keeps its
 * place, since those after it are simply added at the end.
 *
 * @param earlier Each row's place so far, if it had one.
 */
export function placesFor(earlier: readonly (number | undefined)[]): number[] {
  const places: number[] = [];
  for (const {index, value: high} of longestRise(earlier)) {
    const gaps = index - places.length + 1;
    const low = places.at(-1) ?? high - gaps;
    for (let gap = 1; gap < gaps; gap++) places.push(low + ((high - low) * gap) / gaps);
    places.push(high);
  }
  // A gap can be halved about 50 times. After that, all rows start afresh.
  return places.some((place, index) => index > 0 && place <= places[index - 1]) ? [] : places;
}

/** A value of a rising series, with the one that comes before it there. */
interface Rise {
  readonly index: number;
  readonly value: number;
  readonly previous: Rise | undefined;
}

/** The longest series of rising values in a list. It takes linear time for a list in order. */
function longestRise(values: readonly (number | undefined)[]): Rise[] {
  // For each length, the series of that length which ends lowest.
  const ends: Rise[] = [];
  values.forEach((value, index) => {
    if (value === undefined) return;
    const isBelow = (length: number): boolean => ends[length].value < value;
    const extendsLongest = ends.length === 0 || isBelow(ends.length - 1);
    const length = extendsLongest ? ends.length : bisect(ends.length, isBelow);
    ends[length] = {index, value, previous: ends[length - 1]};
  });

  const series: Rise[] = [];
  for (let rise = ends.at(-1); rise; rise = rise.previous) series.push(rise);
  return series.reverse();
}
