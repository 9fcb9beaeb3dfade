import type {Entry} from '../cache/entry';
import type {Receipt} from '../cache/layers';
import {haveSameRows, type KeyOf} from '../values/rows';

/** The last answer that was looked at, and the moment of the last one whose rows differed. */
interface Note {
  readonly receipt: Receipt<unknown>;
  readonly shiftedAt: number;
}

/** By page. It outlasts a visit, and is forgotten with the entry. */
const notes = /* @__PURE__ */ new WeakMap<object, Note>();

/**
 * The moment at which a page last got other rows, or 0. A later page that was asked for before then
 * may lack a row that has moved to it, or repeat one that has left it.
 */
export function lastShiftOf<I, T>(page: Entry<I, T>, keyOf: KeyOf): number {
  const {receipt} = page.layers;
  const note = notes.get(page);
  if (!receipt) return 0;
  if (note?.receipt === receipt) return note.shiftedAt;

  const hasShifted = note && !haveSameRows(note.receipt.value, receipt.value, keyOf);
  const shiftedAt = hasShifted ? receipt.receivedAt : (note?.shiftedAt ?? 0);
  notes.set(page, {receipt, shiftedAt});
  return shiftedAt;
}

/** Whether a page counts as current, although it was asked for before that moment. */
export function missesShift<I, T>({phase, layers}: Entry<I, T>, shiftedAt: number): boolean {
  const isCurrent = phase === 'resolved' || phase === 'streaming';
  return isCurrent && !!layers.receipt && layers.receipt.askedAt < shiftedAt;
}

/** Whether an update or a write has added or removed rows, and so has moved the server's pages. */
export function hasOtherRows<I, T>({layers}: Entry<I, T>, keyOf: KeyOf): boolean {
  return !!layers.receipt && !haveSameRows(layers.receipt.value, layers.stored, keyOf);
}
