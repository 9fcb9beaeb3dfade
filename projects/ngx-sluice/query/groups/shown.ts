import type {Signal} from '@angular/core';
import type {Query} from '../types';
import type {Target} from './input-binding';

/** The query of a group, and which of its entries the group is asked to show. */
export interface Shown<I, T> {
  readonly query: Query<I, T>;
  readonly target: Signal<Target<I>>;
}

/** The key of the method that tells it. */
export const SHOWN = /* @__PURE__ */ Symbol();

/** What a query group shows, and `undefined` for anything else. */
export function shownBy<I, T>(source: object): Shown<I, T> | undefined {
  return (source as {[SHOWN]?(): Shown<I, T>})[SHOWN]?.();
}
