import {ɵafterFlush, ɵcurrentOrigin, ɵisFlushing, ɵOUTSIDE, ɵwithOrigin} from 'ngx-sluice/core';
import {Restorer} from './restorer';
import {type Change, OpenStep, type Step, type Track} from './step';
import {Steps} from './steps';

/** Decides whose doing each change is, and which step it belongs to. */
export class Timeline {
  /** Each has an item make now the write that it would leave to an effect, as `clearOn` does. */
  readonly catchUps: (() => void)[] = [];
  readonly #steps: Steps;
  readonly #changed: () => void;

  /** The user's latest changes. They become a step when their tick ends, or another step begins. */
  readonly #open = new OpenStep();
  /** Whether `#open` is the work of `step`, and whether its action has returned. */
  #explicit: 'running' | 'ended' | undefined;
  /** The user's writes of this tick have been cleared, and what follows from them goes too. */
  #isCleared = false;

  // The marks in the origin of a write that is not the user's.
  readonly #ignored = {};
  readonly #restorer = new Restorer();

  /** Who has last written in this tick, which lasts until the states have flushed. Others count last. */
  #tickWriter: object | undefined;
  #writeCount = 0;
  #isCatchingUp = false;

  /** @param changed Is called when `canUndo` or `canRedo` may have changed. */
  constructor(limit: number, groupMs: number, changed: () => void) {
    this.#steps = new Steps(limit, groupMs);
    this.#changed = changed;
  }

  get canUndo(): boolean {
    return this.#steps.past.length > 0 || (!this.#open.isEmpty && this.#steps.limit > 0);
  }

  get canRedo(): boolean {
    return this.#steps.future.length > 0 && this.#open.isEmpty;
  }

  /** @param isStart Whether it gives the item the value that it starts with. */
  record(track: Track, changes: readonly Change[], isStart: boolean): void {
    const isDerived = ɵisFlushing() || this.#isCatchingUp;
    const write = {track, changes, isDerived, wasDerived: track.isDerived};
    track.isDerived = isDerived;
    if (isStart) return;

    const writer = this.#writer();
    this.#noteWriter(writer);
    if (writer === this.#restorer) this.#restorer.hear(write);
    if (writer !== this) return;

    if (!isDerived || this.#explicit === 'running') this.#isCleared = false;
    if (this.#isCleared) return;
    // Only what links make of an explicit step still belongs to it.
    if (this.#explicit === 'ended' && !isDerived) this.#close();
    this.#open.add(write);
    this.#changed();
  }

  undo(): void {
    this.#close();
    this.#travel(this.#steps.past, this.#steps.future);
  }

  redo(): void {
    this.#close();
    this.#travel(this.#steps.future, this.#steps.past);
  }

  clear(): void {
    this.#open.take();
    this.#steps.clear();
    this.#isCleared = true;
    this.#noteWriter(this);
    this.#changed();
  }

  step<T>(action: () => T): T {
    if (this.#explicit === 'running' || this.#writer() !== this) return action();
    this.#close();
    this.#explicit = 'running';
    try {
      return action();
    } finally {
      this.#explicit = 'ended';
      this.#noteWriter(this);
    }
  }

  ignore<T>(action: () => T): T {
    this.#noteWriter(this.#ignored);
    return ɵwithOrigin(this.#ignored, action);
  }

  /** The mark of whoever is writing. The timeline itself stands for the user. */
  #writer(): object {
    const marks: object[] = [ɵOUTSIDE, this.#ignored, this.#restorer];
    const mark = ɵcurrentOrigin()?.findLast(each => marks.includes(each)) ?? this;
    return mark === ɵOUTSIDE ? this.#ignored : mark;
  }

  #close(): void {
    if (!this.#open.isEmpty) this.#steps.add(this.#open, !!this.#explicit);
    if (this.#explicit === 'ended') this.#explicit = undefined;
  }

  /** Reverts the nearest step of which others have left anything, and drops those before it. */
  #travel(from: Step[], to: Step[]): void {
    if (!from.length) return;
    this.#steps.endBurst();
    this.#noteWriter(this.#restorer);
    for (let step = from.pop(); step; step = from.pop()) {
      const wayBack = this.#restorer.revert(step);
      if (!wayBack.length) continue;
      to.push(wayBack);
      break;
    }
    this.#catchUp(this.#restorer);
    this.#changed();
  }

  /** Has the items react to this tick's writes now, while it is known whose those were. */
  #catchUp(writer: object): void {
    this.#isCatchingUp = true;
    ɵwithOrigin(writer, () => {
      for (const catchUp of this.catchUps) catchUp();
    });
    this.#isCatchingUp = false;
  }

  #noteWriter(writer: object): void {
    this.#writeCount++;
    if (!this.#tickWriter) ɵafterFlush(() => this.#endTick());
    if (!this.#tickWriter || writer !== this.#ignored) this.#tickWriter = writer;
  }

  #endTick(): void {
    const count = this.#writeCount;
    this.#catchUp(this.#tickWriter ?? this);
    // An item has written, and its links have yet to run.
    if (this.#writeCount > count) return ɵafterFlush(() => this.#endTick());

    this.#tickWriter = undefined;
    this.#isCleared = false;
    this.#restorer.release();
    this.#close();
    this.#changed();
  }
}
