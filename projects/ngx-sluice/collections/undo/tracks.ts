import {AbstractState, SluiceError} from 'ngx-sluice';
import {ɵhandleOf, ɵisStartingValue, ɵmarkAsOutside, type ɵMergeTarget} from 'ngx-sluice/core';
import {Subject, type Unsubscribable} from 'rxjs';
import type {RowChange} from '../rows/entry';
import type {RowStore} from '../rows/row-store';
import type {Change, Track} from './step';
import {mergeBack, takeBack, takeBackRow} from './take-back';

declare const ngDevMode: unknown;

/** What an item tells its history. */
export interface Recorder {
  readonly catchUps: (() => void)[];
  record(track: Track, changes: readonly Change[], isStart: boolean): void;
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

/** Reports the changes of a state, a collection or a draft's value, until it is unsubscribed. */
export function follow(item: object, recorder: Recorder): Unsubscribable {
  if ('ɵstore' in item) return followRows(item.ɵstore as RowStore<object>, recorder);
  const state = item as AbstractState<unknown>;
  if ('ɵmerging' in state) return followDraft(state as Draft, recorder);
  return followState(state, recorder);
}

function followState(state: AbstractState<unknown>, recorder: Recorder): Unsubscribable {
  const handle = ɵhandleOf<unknown>(state);
  const track: Track = {
    revert: changes => state.set(changes.reduceRight(takeBack, handle.latest)),
  };
  const {ɵcatchUp} = state as {ɵcatchUp?: () => void};
  if (ɵcatchUp) recorder.catchUps.push(ɵcatchUp);
  let known = handle.latest;
  handle.changes ??= new Subject();
  return handle.changes.subscribe(() => {
    // Not the value that was emitted, which another history may have taken back already.
    const change = {before: known, after: handle.latest};
    if (Object.is(change.before, change.after)) return;
    known = change.after;
    recorder.record(track, [change], ɵisStartingValue(state));
  });
}

type Draft = AbstractState<unknown> & ɵMergeTarget<unknown>;

function followDraft(state: Draft, recorder: Recorder): Unsubscribable {
  const {changes, keyOf} = state.ɵmerging;
  // Always by a merge, which keeps the objects by which a form knows its rows.
  const merge = (value: unknown, change: Change): unknown => mergeBack(value, change, keyOf);
  const track: Track = {revert: own => state.update(value => own.reduceRight(merge, value))};

  return changes.subscribe(({cause, before, after}) => {
    if (cause === 'user') return recorder.record(track, [{before, after}], ɵisStartingValue(state));
    ɵmarkAsOutside(state);
    if (cause === 'record') recorder.clear();
  });
}

function followRows(store: RowStore<object>, recorder: Recorder): Unsubscribable {
  const track: Track<RowChange<object>> = {
    revert: changes =>
      store.write(table => {
        const reverted: RowChange<object>[] = [];
        for (const change of changes.toReversed()) {
          table.write(change.key, takeBackRow(table.get(change.key), change), reverted);
        }
        return reverted;
      }),
  };
  return store.changes.subscribe(changes =>
    recorder.record(track, changes, ɵisStartingValue(store.state)),
  );
}
