import {untrack} from '../host/untrack';
import type {Comparator} from '../nodes/state-node';
import {equals} from '../values/equals';

/** When a write is no change: equal content, the same identity, or when a function says so. */
export type Comparison<T = unknown> = 'equals' | 'strict' | ((a: T, b: T) => boolean);

export let defaultComparator: Comparator = equals;

/** Sets the comparison of the states created from now on. It starts as `'equals'`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it gets the values of all states
export function changeDefaultComparison(comparison: Comparison<any>): void {
  defaultComparator = toComparator(comparison);
}

export function toComparator<T>(comparison: Comparison<T>): Comparator {
  if (typeof comparison === 'function') return (a, b) => untrack(() => comparison(a as T, b as T));
  return comparison === 'strict' ? Object.is : equals;
}
