import type {Clock} from './clock';

/** How many loads of one entry may end in a `clear()`, with no answer in between. */
const LIMIT = 3;

/** Interruptions that are further apart are no loop. */
const MEMORY_MS = 30_000;

/** A load that depends on another's answer comes late, but not as late as the user's next visit. */
const BAR_MS = 10_000;

/**
 * Ends the loop in which a load is refused, an interceptor calls `clear()`, and that starts the load
 * again. Nothing says which load caused a `clear()`, so each one that it interrupts is a suspect.
 */
export class ClearLoop {
  readonly #clock: Clock;
  /** How often each entry's load was interrupted since its last answer, and when last. */
  readonly #suspects = new Map<string, {count: number; at: number}>();
  /** The suspects whose next load is not sent. */
  #barred = new Set<string>();
  #barredUntil = 0;
  #hasClearedInThisTick = false;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** A `clear()` begins. It may be a sign-in, after which everything has to load. */
  noteClear(): void {
    if (this.#hasClearedInThisTick) return;
    this.#hasClearedInThisTick = true;
    void Promise.resolve().then(() => (this.#hasClearedInThisTick = false));
    this.#barred.clear();
    for (const [entryId, {at}] of this.#suspects) {
      if (this.#clock.now() > at + MEMORY_MS) this.#suspects.delete(entryId);
    }
  }

  noteInterruption(entryId: string): void {
    const count = (this.#suspects.get(entryId)?.count ?? 0) + 1;
    this.#suspects.set(entryId, {count, at: this.#clock.now()});
    if (count < LIMIT && !this.#barred.size) return;
    // All of them, or two refused entries would take turns for ever.
    this.#barred = new Set(this.#suspects.keys());
    this.#barredUntil = this.#clock.now() + BAR_MS;
  }

  noteAnswer(entryId: string): void {
    this.#suspects.delete(entryId);
  }

  /** Whether this load must fail unsent. The next one is sent, so that trying again works. */
  takeBar(entryId: string): boolean {
    return this.#barred.delete(entryId) && this.#clock.now() < this.#barredUntil;
  }
}
