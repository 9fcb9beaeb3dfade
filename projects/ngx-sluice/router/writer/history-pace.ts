/** Safari throws beyond 100 history calls in 10 seconds, and up to version 16 in 30 seconds. */
const WINDOW_MS = 30_000;

/** At most 30 quick calls and 50 slow ones fit in a window, which leaves 20 for links. */
const QUICK_CALLS = 30;
const QUICK_MS = 120;
const SLOW_MS = 600;

/** Spaces history calls so that they stay within what browsers allow. */
export class HistoryPace {
  private calls: number[] = [];

  noteCall(): void {
    this.calls.push(Date.now());
  }

  /** The milliseconds until the next call may be made. */
  delay(): number {
    const now = Date.now();
    // A call that lies in the future was made before the clock was set back.
    const calls = this.calls.filter(time => time <= now && time > now - WINDOW_MS);
    this.calls = calls;
    if (!calls.length) return 0;

    const interval = calls.length < QUICK_CALLS ? QUICK_MS : SLOW_MS;
    return Math.max(0, Math.max(...calls) + interval - now);
  }
}
