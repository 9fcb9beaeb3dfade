import {ɵequals} from 'ngx-sluice/core';
import type {OpenStep, Step} from './step';

/** The steps on both sides of the present, each with the nearest last. */
export class Steps {
  readonly past: Step[] = [];
  readonly future: Step[] = [];
  readonly limit: number;
  readonly #groupMs: number;
  /** What the last step has edited, and when, while more typing may join it. */
  #burst: {readonly subject: unknown; readonly at: number} | undefined;

  constructor(limit: number, groupMs: number) {
    this.limit = limit;
    this.#groupMs = groupMs;
  }

  /** Takes the changes of `open` as a new step, or as more of a burst of typing. */
  add(open: OpenStep, standsAlone: boolean): void {
    const subject = this.#groupMs > 0 && !standsAlone ? open.subject() : undefined;
    let step = open.take();
    if (this.#continuesBurst(subject)) {
      for (const part of [...(this.past.pop() ?? []), ...step]) open.add(part);
      step = open.take();
    }

    this.#burst = subject && step.length ? {subject, at: Date.now()} : undefined;
    if (step.length) this.past.push(step);
    this.past.splice(0, this.past.length - this.limit);
    this.future.length = 0;
  }

  endBurst(): void {
    this.#burst = undefined;
  }

  clear(): void {
    this.past.length = 0;
    this.future.length = 0;
    this.endBurst();
  }

  #continuesBurst(subject: unknown): boolean {
    const burst = this.#burst;
    return !!burst && Date.now() - burst.at < this.#groupMs && ɵequals(burst.subject, subject);
  }
}
