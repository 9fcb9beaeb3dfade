import {type Signal, untracked} from '@angular/core';
import {AbstractGroup, type ReadonlyState, signalState} from 'ngx-sluice';
import {ɵhandleOf} from 'ngx-sluice/core';
import {Timeline} from './timeline';
import {assertUndoable, follow} from './tracks';

declare const ngDevMode: unknown;

/** A state that can be written, a draft's `value` among them, or a collection. */
export type Undoable =
  (ReadonlyState<unknown> & {set(value: never): unknown}) | {readonly ɵstore: object};

/** How a history makes and keeps its steps. */
export interface UndoOptions {
  /** How many steps it keeps. By default 100. */
  limit?: number;
  /** An edit of the same state or row within this many milliseconds of the last joins its step. */
  groupMs?: number;
}

/** Undo and redo for the user's own changes of some items. The writes of one tick are one step. */
export class UndoHistory extends AbstractGroup {
  /** Whether there is a step to undo. */
  readonly canUndo: Signal<boolean> & ReadonlyState<boolean>;
  /** Whether there is a step to redo. */
  readonly canRedo: Signal<boolean> & ReadonlyState<boolean>;
  readonly #timeline: Timeline;

  constructor(items: readonly Undoable[], {limit = 100, groupMs = 0}: UndoOptions) {
    super();
    const canUndo = signalState(false);
    const canRedo = signalState(false);
    this.markAsReady();
    this.canUndo = canUndo.asReadonly();
    this.canRedo = canRedo.asReadonly();

    const timeline = new Timeline(limit, groupMs, () => {
      ɵhandleOf(canUndo).accept(timeline.canUndo);
      ɵhandleOf(canRedo).accept(timeline.canRedo);
    });
    this.#timeline = timeline;
    // Only `resetStore` writes these states. It has reset the items by then, as they come first.
    for (const state of [canUndo, canRedo]) ɵhandleOf(state).redirectWrites(() => timeline.clear());

    const handle = ɵhandleOf(this);
    for (const item of new Set(items)) handle.hold(follow(item, timeline));
    handle.hold({unsubscribe: () => timeline.clear()});
  }

  /** Takes back the last step of which anything is left. What others have changed since then stays. */
  undo(): this {
    untracked(() => this.#timeline.undo());
    return this;
  }

  /** Takes back the last `undo`, unless there has been a new step since. */
  redo(): this {
    untracked(() => this.#timeline.redo());
    return this;
  }

  /** Forgets all steps, with the writes of this tick so far. */
  clear(): this {
    this.#timeline.clear();
    return this;
  }

  /** Makes the writes of a synchronous action one step of their own, and returns its result. */
  step<T>(action: () => T): T {
    return warnIfAsync('step', this.#timeline.step(action));
  }

  /** Runs a synchronous action whose writes are no step, such as a push, and returns its result. */
  ignore<T>(action: () => T): T {
    return warnIfAsync('ignore', this.#timeline.ignore(action));
  }
}

function warnIfAsync<T>(method: string, result: T): T {
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then === 'function') {
      console.warn(
        `The action of ${method}() returned a promise, but only its writes before the first await are covered. Await first, and then call ${method}() with the writes. If that is all you meant, return nothing.`,
      );
    }
  }
  return result;
}

/**
 * Creates a history of states, collections and drafts' values. It needs no injection context.
 *
 * @example
 * readonly history = undoHistory([this.cards, this.title], {groupMs: 500});
 */
export function undoHistory(items: readonly Undoable[], options: UndoOptions = {}): UndoHistory {
  for (const item of items) assertUndoable(item);
  return new UndoHistory(items, options);
}
