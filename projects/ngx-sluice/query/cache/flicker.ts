/** How many loads in a row must have driven an observer away. One may be the user's doing. */
const ROUNDS = 2;

/** The child may return late, as from a `@defer` block or after another entry's load. */
const LATEST_RETURN_MS = 30_000;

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

  /** An observer has left, and others have stayed. */
  noteDeparture(now: number, awaitsLoad: boolean): void {
    if (awaitsLoad) this.#someoneLeft = true;
    // It had only just come, so the load of another entry has driven it away.
    else if (this.isTruce(now)) this.#truceEndsAt = now + LATEST_RETURN_MS;
  }

  noteLoadEnd(now: number): void {
    this.#rounds = this.#someoneLeft ? this.#rounds + 1 : 0;
    this.#someoneLeft = false;
    this.#truceEndsAt = this.#rounds >= ROUNDS ? now + LATEST_RETURN_MS : -Infinity;
  }

  noteArrival(now: number): void {
    this.#truceEndsAt = Math.min(this.#truceEndsAt, now + ONE_VIEW_MS);
  }

  isTruce(now: number): boolean {
    return now < this.#truceEndsAt;
  }
}
