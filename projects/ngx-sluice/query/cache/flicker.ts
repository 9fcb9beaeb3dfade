/** How many loads in a row must have driven an observer away. One may be the user's doing. */
const ROUNDS = 2;

/** Observers that come this close together are parts of one view. */
const ONE_VIEW_MS = 1000;

/**
 * Ends the loop of `@if (entry.isLoading()) {…} @else {<child />}`, where the child shows the same
 * entry: its arrival starts a load, which destroys it, and the load's end brings it back.
 */
export class Flicker {
  #rounds = 0;
  #someoneLeft = false;
  /** Until then, an observer that comes takes the entry as it is. */
  #truceEndsAt = -Infinity;

  /** An observer has left before a load's end, and others have stayed. */
  noteDeparture(): void {
    this.#someoneLeft = true;
  }

  noteLoadEnd(): void {
    this.#rounds = this.#someoneLeft ? this.#rounds + 1 : 0;
    this.#someoneLeft = false;
    // However late the child returns, as from a `@defer` block.
    this.#truceEndsAt = this.#rounds >= ROUNDS ? Infinity : -Infinity;
  }

  noteArrival(now: number): void {
    this.#truceEndsAt = Math.min(this.#truceEndsAt, now + ONE_VIEW_MS);
  }

  isTruce(now: number): boolean {
    return now < this.#truceEndsAt;
  }
}
