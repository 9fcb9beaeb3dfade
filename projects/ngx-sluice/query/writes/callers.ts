import {type MonoTypeOperatorFunction, Observable} from 'rxjs';
import {abortError} from '../errors';
import type {Caller} from './write-queue';

/** An input that has gone into the operators of `launch`, and has not come out. */
interface Ticket<I, R> {
  readonly input: I;
  /** Absent for `launch.emit`. */
  readonly caller: Caller<R> | undefined;
  /** Something has come out since it went in. */
  isPassed: boolean;
}

/** Operators that drop inputs must not make the list grow for ever. */
const MAX_TICKETS = 10_000;

/**
 * Finds the call of `run` behind each write. The user's operators lie in between, and may change an
 * input, hold it back or drop it.
 */
export class Callers<I, R> {
  /** The calls whose input has yet to reach the operators. */
  readonly #entering: Ticket<I, R>[] = [];
  #tickets: Ticket<I, R>[] = [];
  /** The ticket whose input is going through the operators right now. */
  #passing: Ticket<I, R> | undefined;
  /** How the writes ended whose input came out both late and changed, in the order they came out. */
  #unclaimed: Promise<R>[] = [];

  add(input: I, caller: Caller<R>): void {
    this.#entering.push({input, caller, isPassed: false});
  }

  /** The operator that goes before the user's. */
  readonly watch: MonoTypeOperatorFunction<I> = inputs =>
    new Observable(subscriber => {
      // The user's operators have failed or ended, and what they held is lost.
      subscriber.add(() => this.#abort(this.#tickets.splice(0)));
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
    let index = tickets.findLastIndex(ticket => Object.is(ticket.input, input));
    if (index < 0 && this.#passing) index = tickets.indexOf(this.#passing);
    for (const ticket of index < 0 ? tickets : tickets.slice(0, index)) ticket.isPassed = true;
    if (index >= 0) return tickets.splice(index, 1)[0].caller;
    return tickets.length ? this.#addUnclaimed() : undefined;
  }

  /**
   * Call it when no write is pending. The unclaimed results go to the newest inputs that were passed,
   * as befits a debounce, and the others count as dropped.
   */
  settlePassed(): void {
    const passed = this.#tickets.filter(({isPassed}) => isPassed);
    this.#tickets = this.#tickets.filter(({isPassed}) => !isPassed);
    for (const result of this.#unclaimed.reverse()) {
      const caller = passed.pop()?.caller;
      void result.then(
        value => caller?.resolve(value),
        (error: unknown) => caller?.reject(error),
      );
    }
    this.#unclaimed = [];
    this.#abort(passed);
  }

  abortAll(): void {
    this.#abort([...this.#entering.splice(0), ...this.#tickets.splice(0)]);
  }

  #issueTicket(input: I): Ticket<I, R> {
    const index = this.#entering.findIndex(ticket => Object.is(ticket.input, input));
    const ticket =
      index < 0 ? {input, caller: undefined, isPassed: false} : this.#entering.splice(index, 1)[0];
    this.#tickets.push(ticket);
    if (this.#tickets.length > MAX_TICKETS) this.#abort(this.#tickets.splice(0, 1));
    return ticket;
  }

  #addUnclaimed(): Caller<R> {
    let caller!: Caller<R>;
    const result = new Promise<R>((resolve, reject) => (caller = {resolve, reject}));
    result.catch(() => undefined);
    this.#unclaimed.push(result);
    return caller;
  }

  #abort(tickets: Ticket<I, R>[]): void {
    for (const {caller} of tickets) caller?.reject(abortError());
  }
}
