import {AbstractState, SluiceError} from 'ngx-sluice';
import {
  ɵcreateKeyOf,
  ɵequals,
  ɵhandleOf,
  ɵisStartingValue,
  ɵmerge,
  type ɵMergeTarget,
} from 'ngx-sluice/core';
import {Subject, type Unsubscribable} from 'rxjs';
import type {Entry, RowChange} from '../rows/entry';
import type {RowStore} from '../rows/row-store';
import type {Change, Track} from './step';

declare const ngDevMode: unknown;

/** What an item tells its history. */
export interface Recorder {
  record(track: Track, changes: readonly Change[]): void;
  clear(): void;
}

export function assertUndoable(item: unknown): void {
  if (item instanceof AbstractState || 'ɵstore' in Object(item)) return;
  throw new SluiceError(
    'not-a-target',
    typeof ngDevMode === 'undefined' || ngDevMode
      ? "undoHistory() takes writable states, collections and a draft's value. Use signalState() in place of a plain signal."
      : undefined,
  );
}

/** Reports the user's changes of a state, a collection or a draft's value, until it is unsubscribed. */
export function follow(item: object, recorder: Recorder): Unsubscribable {
  if ('ɵstore' in item) return followRows(item.ɵstore as RowStore<unknown>, recorder);
  const state = item as AbstractState<unknown>;
  if ('ɵmerging' in state) return followDraft(state as Draft, recorder);
  return followState(state, recorder);
}

function followState(state: AbstractState<unknown>, recorder: Recorder): Unsubscribable {
  const handle = ɵhandleOf<unknown>(state);
  const track: Track = {
    revert: changes => state.set(changes.reduceRight(takeBack, handle.latest)),
  };
  let latest = handle.latest;
  handle.changes ??= new Subject();
  return handle.changes.subscribe(after => {
    const before = latest;
    latest = after;
    if (!ɵisStartingValue(state)) recorder.record(track, [{before, after}]);
  });
}

type Draft = AbstractState<unknown> & ɵMergeTarget<unknown>;

function followDraft(state: Draft, recorder: Recorder): Unsubscribable {
  const {changes, keyOf} = state.ɵmerging;
  // Always by a merge, which keeps the objects by which a form knows its rows.
  const merge = (value: unknown, {before, after}: Change): unknown =>
    ɵmerge(after, value, before, keyOf).value;
  const track: Track = {revert: own => state.update(value => own.reduceRight(merge, value))};

  return changes.subscribe(({cause, before, after}) => {
    if (cause === 'record') recorder.clear();
    if (cause === 'user' && !ɵisStartingValue(state)) recorder.record(track, [{before, after}]);
  });
}

function followRows(store: RowStore<unknown>, recorder: Recorder): Unsubscribable {
  const track: Track<RowChange<unknown>> = {
    revert: changes =>
      store.write(table => {
        const reverted: RowChange<unknown>[] = [];
        for (const change of changes.toReversed()) {
          table.write(change.key, takeBackRow(table.get(change.key), change), reverted);
        }
        return reverted;
      }),
  };
  return store.changes.subscribe(changes => {
    if (!ɵisStartingValue(store.state)) recorder.record(track, changes);
  });
}

/** `value` without one earlier change. A part that someone has changed since then stays. */
function takeBack(value: unknown, {before, after}: Change): unknown {
  return value === after ? before : ɵmerge(after, value, before, ɵcreateKeyOf()).value;
}

function takeBackRow(
  entry: Entry<unknown> | undefined,
  {key, before, after}: RowChange<unknown>,
): Entry<unknown> | undefined {
  // A row comes back, or goes, only if it is as the change left it.
  if (!entry || !before || !after) return ɵequals(entry?.row, after?.row) ? before : entry;
  return {
    key,
    row: takeBack(entry.row, {before: before.row, after: after.row}),
    place: entry.place === after.place ? before.place : entry.place,
  };
}
