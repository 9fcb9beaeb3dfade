import type {Host, Timer} from '../host';

/** The entries that nobody observes. It lets them go when they are too old or too many. */
export class UnusedEntries<E> {
  /** The time at which each expires. The oldest is first. */
  readonly #expiries = new Map<E, number>();
  #timer: Timer;

  constructor(
    private readonly host: Host,
    private readonly limits: {readonly keepMs: number; readonly maxEntries: number},
    private readonly evict: (entry: E) => void,
  ) {}

  /** Makes it the newest. */
  add(entry: E): void {
    this.#expiries.delete(entry);
    this.#expiries.set(entry, this.host.clock.now() + this.limits.keepMs);
    // Until the timer fires, only their number can make entries leave.
    if (!this.#timer || this.#expiries.size > this.limits.maxEntries) this.#sweep();
  }

  delete(entry: E): void {
    this.#expiries.delete(entry);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #sweep(): void {
    for (const [entry, expiresAt] of this.#expiries) {
      const remainingMs = expiresAt - this.host.clock.now();
      if (remainingMs > 0 && this.#expiries.size <= this.limits.maxEntries) {
        this.#timer ??= this.host.setTimer(() => {
          this.#timer = undefined;
          this.#sweep();
        }, remainingMs);
        return;
      }
      this.#expiries.delete(entry);
      this.evict(entry);
    }
  }
}
