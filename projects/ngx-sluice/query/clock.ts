/** The two clocks drift apart a little by themselves. */
const TOLERANCE_MS = 1000;

/**
 * A time that never goes back. `Date.now()` does when the device's clock is corrected, and
 * `performance.now()` stands still while the device sleeps, so this follows whichever went on.
 */
export class Clock {
  #correction = 0;
  #lastGap = Date.now() - performance.now();

  now(): number {
    const date = Date.now();
    const gap = date - performance.now();
    if (gap < this.#lastGap - TOLERANCE_MS) this.#correction += this.#lastGap - gap;
    this.#lastGap = gap;
    return date + this.#correction;
  }
}
