/** The part of a `@sinonjs/fake-timers` clock that we use. Jest and Vitest both install one. */
export interface FakeClock {
  /** Moves time forward, and lets promises run before and after each timer. */
  tickAsync(ms: number): Promise<unknown>;
  /** Moves time to the next timer, if there is one, and runs it. */
  next(): unknown;
}

/** The clock that has replaced the timers, if one has. */
export function fakeClock(): FakeClock | undefined {
  return (setTimeout as {clock?: FakeClock}).clock;
}

/** Resolves after the timers that are due now have run, on a fake clock too. */
export async function runDueTimers(): Promise<void> {
  const clock = fakeClock();
  if (clock) await clock.tickAsync(0);
  else await new Promise(resolve => setTimeout(resolve));
}
