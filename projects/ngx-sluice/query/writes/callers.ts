import {type MonoTypeOperatorFunction, Observable} from 'rxjs';
import {abortError} from '../errors';
import type {Host, Timer} from '../host';
import type {Caller} from './write-queue';

/** An input that has gone into the operators of `launch`, and has not come out. */
interface Ticket<I, R> {
  readonly input: I;
  /** Absent for `launch.emit`. */
  readonly caller: Caller<R> | undefined;
  readonly issuedAt: number;
  /** Something has come out since it went in, so it may have been dropped. */
  isPassed: boolean;
}

/** How long an input that was passed gets to come out, besides twice what the last one took. */
const PATIENCE_MS = 1000;

/** Operators that drop inputs must not make the list grow for ever. */
const MAX_TICKETS = 10_000;

/**
 * Finds the call of `run` behind each write. The user's operators lie in between, and may change an
 * input, hold it back or drop it. Nothing tells a dropped input from a slow one, except time.
 */
export class Callers<I, R> {
  readonly #host: Host;
  /** The calls whose input has yet to reach the operators. */
  readonly #entering: {input: I; caller: Caller<R>}[] = [];
  #tickets: Ticket<I, R>[] = [];
  /** The ticket whose input is going through the operators right now. */
  #passing: Ticket<I, R> | undefined;
  /** The results of the inputs that came out both late and changed, oldest first. */
  #unclaimed: Promise<R>[] = [];
  #timer: Timer;

  constructor(host: Host) {
    this.#host = host;
  }

  add(input: I, caller: Caller<R>): void {
    this.#entering.push({input, caller});
  }

  /** The operator that goes before the user's. */
  readonly watch: MonoTypeOperatorFunction<I> = inputs =>
    new Observable(subscriber => {
      // The user's operators have failed or ended, and what they held is lost.
      subscriber.add(() => this.#settle(this.#tickets));
      return inputs.subscribe(input => {
        const outer = this.#passing;
        this.#passing = this.#issueTicket(input);
        subscriber.next(input);
        this.#passing = outer;
      });
    });

  /** Who waits for an input that has come out of the operators. */
  take(input: I): Caller<R> | undefined {
    const tickets = this.#tickets;
    const newest = tickets.at(-1);
    if (!newest) return undefined;

    let index = tickets.findLastIndex(ticket => Object.is(ticket.input, input));
    if (index < 0 && this.#passing) index = tickets.indexOf(this.#passing);
    for (const ticket of index < 0 ? tickets : tickets.slice(0, index)) ticket.isPassed = true;
    const caller = index < 0 ? this.#addUnclaimed() : tickets.splice(index, 1)[0].caller;

    clearTimeout(this.#timer);
    if (this.#unclaimed.length === tickets.length) this.#settle(tickets);
    else this.#settleSoon(this.#host.clock.now() - newest.issuedAt);
    return caller;
  }

  /** Settles all calls, because nothing more will come out. */
  end(): void {
    clearTimeout(this.#timer);
    this.#settle(this.#tickets);
    for (const {caller} of this.#entering.splice(0)) caller.reject(abortError());
  }

  #issueTicket(input: I): Ticket<I, R> {
    const index = this.#entering.findIndex(call => Object.is(call.input, input));
    const caller = index < 0 ? undefined : this.#entering.splice(index, 1)[0].caller;
    const ticket = {input, caller, issuedAt: this.#host.clock.now(), isPassed: false};
    this.#tickets.push(ticket);
    if (this.#tickets.length > MAX_TICKETS) this.#tickets.shift()?.caller?.reject(abortError());
    return ticket;
  }

  #addUnclaimed(): Caller<R> {
    let caller!: Caller<R>;
    const result = new Promise<R>((resolve, reject) => (caller = {resolve, reject}));
    result.catch(() => undefined);
    this.#unclaimed.push(result);
    return caller;
  }

  #settleSoon(lastDelayMs: number): void {
    const settlePassed = (): void => this.#settle(this.#tickets.filter(({isPassed}) => isPassed));
    this.#timer = this.#host.setTimer(settlePassed, PATIENCE_MS + 2 * lastDelayMs);
  }

  /** The unclaimed results go to the newest tickets, as befits a debounce. The others were dropped. */
  #settle(tickets: Ticket<I, R>[]): void {
    const settled = new Set(tickets);
    this.#tickets = this.#tickets.filter(ticket => !settled.has(ticket));
    for (const {caller} of tickets.toReversed()) {
      const result = this.#unclaimed.pop();
      if (!result) caller?.reject(abortError());
      void result?.then(
        value => caller?.resolve(value),
        (error: unknown) => caller?.reject(error),
      );
    }
    this.#unclaimed = [];
  }
}
