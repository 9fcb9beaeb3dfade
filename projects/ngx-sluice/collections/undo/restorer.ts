import {ɵwithOrigin} from 'ngx-sluice/core';
import {OpenStep, type Step, type Track, type Write} from './step';

/**
 * Reverts steps, and defends what it has restored against the links that this sets off. A search that
 * is undone would otherwise reset the page which came back with it. It is the mark of its own writes.
 */
export class Restorer {
  /** What the `revert` under way has changed. */
  #wayBack: OpenStep | undefined;
  /** The items that were restored in this tick, each with the keys to defend. */
  readonly #defended = new Map<Track, Set<unknown>>();
  #isDefending = false;

  /** Returns the way back: what it has really changed, which is less if others have written. */
  revert(step: Step): Step {
    const gathered = new OpenStep();
    this.#wayBack = gathered;
    try {
      ɵwithOrigin(this, () => {
        for (const {track, changes} of step.toReversed()) track.revert(changes);
      });
    } finally {
      this.#wayBack = undefined;
    }

    const wayBack = gathered.take();
    for (const {track, changes} of wayBack) {
      track.isDerived = step.some(part => part.track === track && part.wasDerived);
      const keys = this.#defended.get(track) ?? new Set();
      for (const {key} of changes) keys.add(key);
      // What a link had written is left to the links, since their other sources may have changed.
      if (track.isDerived) keys.clear();
      this.#defended.set(track, keys);
    }
    return wayBack;
  }

  /** Takes a write of `revert`, or one that follows from it. */
  hear(write: Write): void {
    if (this.#wayBack) return this.#wayBack.add(write);
    const {track, changes, wasDerived} = write;
    const keys = this.#defended.get(track);
    // An item that was restored alone is being corrected by its own links, such as a limit.
    if (!keys?.size || this.#defended.size === 1 || this.#isDefending) return;

    // At once, so that the item's own links never see the value in between.
    this.#isDefending = true;
    try {
      track.revert(changes.filter(({key}) => keys.has(key)));
    } finally {
      this.#isDefending = false;
    }
    track.isDerived = wasDerived;
  }

  /** Says that all links have run. */
  release(): void {
    this.#defended.clear();
  }
}
