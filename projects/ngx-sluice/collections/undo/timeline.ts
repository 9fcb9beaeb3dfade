import {ɵafterFlush, ɵisFlushing} from 'ngx-sluice/core';
import {type Change, OpenStep, type Step, type Track} from './step';

/** Decides which step each change belongs to, and keeps the steps on both sides of the present. */
export class Timeline {
  readonly #limit: number;
  readonly #groupMs: number;
  readonly #changed: () => void;

  #past: Step[] = [];
  #future: Step[] = [];
  /** The user's latest changes. They join `#past`, and end `#future`, when something else follows. */
  readonly #open = new OpenStep();
  /** Where changes go. Nowhere during `ignore`, and to the opposite step during undo and redo. */
  #target: OpenStep | undefined = this.#open;
  /** Who has written in this tick, which lasts until the states have flushed. The user counts first. */
  #writer: 'user' | 'other' | undefined;
  #lastWriteAt = -Infinity;
  /** Whether `#open` is the work of `step`, and whether its action has returned. */
  #explicit: 'running' | 'ended' | undefined;

  /** @param changed Is called when `canUndo` or `canRedo` may have changed. */
  constructor(limit: number, groupMs: number, changed: () => void) {
    this.#limit = limit;
    this.#groupMs = groupMs;
    this.#changed = changed;
  }

  get canUndo(): boolean {
    return this.#past.length > 0 || (!this.#open.isEmpty && this.#limit > 0);
  }

  get canRedo(): boolean {
    return this.#future.length > 0 && this.#open.isEmpty;
  }

  record(track: Track, changes: readonly Change[]): void {
    if (this.#target !== this.#open) {
      this.#target?.add(track, changes);
      return;
    }
    if (this.#explicit !== 'running') {
      // What links make of an undo, or of an ignored write, is not the user's doing either.
      if (this.#writer === 'other' && ɵisFlushing()) return;
      if (!this.#continuesStep()) this.#close();
      this.#lastWriteAt = Date.now();
    }
    this.#noteWriter('user');
    this.#open.add(track, changes);
    this.#changed();
  }

  undo(): void {
    this.#close();
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#close();
    this.#travel(this.#future, this.#past);
  }

  clear(): void {
    this.#open.take();
    this.#past = [];
    this.#future = [];
    this.#changed();
  }

  /** Clears, and takes what links make of this tick's writes for no step. */
  reset(): void {
    this.clear();
    this.#noteWriter('other');
  }

  step<T>(action: () => T): T {
    if (this.#explicit === 'running' || this.#target !== this.#open) return action();
    this.#close();
    this.#explicit = 'running';
    try {
      return action();
    } finally {
      this.#explicit = 'ended';
    }
  }

  ignore<T>(action: () => T): T {
    try {
      return this.#writeTo(undefined, action);
    } finally {
      if (!this.#writer) this.#noteWriter('other');
    }
  }

  #continuesStep(): boolean {
    // Only what links make of an explicit step still belongs to it.
    if (this.#explicit) return this.#writer === 'user' && ɵisFlushing();
    if (this.#writer === 'user') return true;
    return this.#groupMs > 0 && Date.now() - this.#lastWriteAt < this.#groupMs;
  }

  #close(): void {
    if (this.#explicit === 'ended') this.#explicit = undefined;
    if (this.#open.isEmpty) return;
    this.#past.push(this.#open.take());
    this.#past.splice(0, this.#past.length - this.#limit);
    this.#future = [];
  }

  /** Reverts a step. The way back is what that really changed, which is less if others have written. */
  #travel(from: Step[], to: Step[]): void {
    const step = from.pop();
    if (!step) return;
    const wayBack = new OpenStep();
    this.#writeTo(wayBack, () => {
      for (const [track, changes] of step.toReversed()) track.revert(changes);
    });
    to.push(wayBack.take());
    this.#noteWriter('other');
    this.#changed();
  }

  #writeTo<T>(target: OpenStep | undefined, action: () => T): T {
    const outer = this.#target;
    this.#target = target;
    try {
      return action();
    } finally {
      this.#target = outer;
    }
  }

  #noteWriter(writer: 'user' | 'other'): void {
    if (!this.#writer) {
      ɵafterFlush(() => {
        this.#writer = undefined;
      });
    }
    this.#writer = writer;
  }
}
