import {computed, type Signal} from '@angular/core';
import {ɵguard} from 'ngx-sluice/core';
import {GONE} from '../cache/change';
import type {Entry} from '../cache/entry';
import type {Host, Timer} from '../host';

/** A time in milliseconds, or a function that gives one for an answer, and nothing to stop. */
export type PollMs<T> = number | ((value: T, error: Error | undefined) => number | undefined);

/** A function cannot be asked after a first load has failed, and that must not end the polling. */
const WITHOUT_ANSWER_MS = 5000;

/** Reloads a group's entry some time after each answer or failure. */
export class Poller<I, T> {
  /** How long to wait. It follows the answer, and the signals that `pollMs` reads. */
  readonly delay: Signal<number | undefined>;
  #timer: Timer;

  constructor(
    private readonly host: Host,
    pollMs: PollMs<T>,
    private readonly entry: () => Entry<I, T> | undefined,
  ) {
    this.delay = computed(() => {
      if (typeof pollMs === 'number') return pollMs;
      const present = entry()?.track();
      if (!present?.layers.answered) return WITHOUT_ANSWER_MS;
      const value = present.layers.confirmed;
      return value === GONE ? undefined : ɵguard(() => pollMs(value, present.failure?.error), host);
    });
  }

  /** Call it after each change of the entry, which the tab's return is too. */
  schedule(): void {
    const {host} = this;
    const entry = this.entry();
    clearTimeout(this.#timer);
    // In any other phase a load is on its way, is owed already, or is not wanted.
    const isAtRest = entry && ['resolved', 'streaming', 'failed'].includes(entry.phase);
    if (!isAtRest || entry.layers.edited) return;
    const delay = this.delay();
    if (!delay) return;
    const poll = (): void => {
      if (host.isVisible) entry.invalidate();
    };
    this.#timer = host.setTimer(poll, entry.settledAt + delay - host.clock.now());
  }
}
