import {DOCUMENT, inject} from '@angular/core';
import type {Host} from '../host';
import type {Entry} from './entry';
import type {Transferred} from './transfer';

/** For this long the page counts as starting, and the server's answers as new. */
const STARTUP_MS = 10_000;

/** A new answer starts to age this late, so that even `freshMs: 0` lets a page hydrate. */
const HYDRATION_MS = 1000;

/** A page that is older when its first query is created did not just start slowly. */
const SLOWEST_START_MS = 60_000;

/** An answer that is never read must not collect pushes for ever. */
const MAX_MISSED = 1000;

/**
 * The server's answers that nobody has read. The page holds only their keys, so each becomes an entry
 * when somebody names its input, as a block does that hydrates late.
 */
export class CarriedAnswers<I, T> {
  readonly #host: Host;
  readonly #answers: Map<string, Transferred<T>>;
  readonly #arrivedAt: number;
  readonly #isPrerendered = isPrerendered();
  /** What has happened to the other entries meanwhile. */
  #missed: ((entry: Entry<I, T>) => void)[] = [];

  constructor(host: Host, answers: [string, Transferred<T>][]) {
    this.#host = host;
    this.#answers = new Map(answers);
    this.#arrivedAt = arrivalOfPage(host);
  }

  has(key: string): boolean {
    return this.#answers.has(key);
  }

  /** Gives a new entry its answer, if there is one. */
  fill(entry: Entry<I, T>): void {
    const transferred = this.#answers.get(entry.key);
    if (!transferred) return;
    this.#answers.delete(entry.key);

    const [answer, final] = transferred;
    const now = this.#host.clock.now();
    entry.set(answer, now < this.#arrivedAt + STARTUP_MS ? now + HYDRATION_MS : this.#arrivedAt);
    if (!final || this.#isPrerendered) entry.invalidate();
    for (const action of this.#missed) action(entry);
    if (!this.#answers.size) this.clear();
  }

  /** Does to each answer, when it is read, what is being done to the entries now. */
  catchUp(action: (entry: Entry<I, T>) => void): void {
    if (!this.#answers.size) return;
    if (this.#missed.length < MAX_MISSED) this.#missed.push(action);
    else this.#missed = [entry => entry.invalidate()];
  }

  /** What an open stream said last is of no use after a write, which it may or may not contain. */
  dropUnfinished(): void {
    for (const [key, [, final]] of this.#answers) if (!final) this.#answers.delete(key);
  }

  clear(): void {
    this.#answers.clear();
    this.#missed = [];
  }
}

/** Angular marks the root of a page that it has rendered at build time. */
function isPrerendered(): boolean {
  return !!inject(DOCUMENT).querySelector('[ng-server-context*="ssg"]');
}

function arrivalOfPage({createdAt}: Host): number {
  const {timeOrigin} = performance;
  return createdAt - timeOrigin > SLOWEST_START_MS ? timeOrigin : createdAt;
}
