import {type Observable, type Observer, Subscription} from 'rxjs';
import {probe} from '../engine/host';
import type {Node} from '../engine/node';
import {guard} from '../errors/report';
import type {Cache} from './cache';
import {announce, patchState, type Ports} from './results';

/** One launch, from when it is accepted until its stream ends. */
export interface Request {
  /** Where its answer is cached. Absent if it must not be. */
  key?: string;
  /** True until its first result, false after it, and absent for a stream that no launch started. */
  awaited?: boolean;
  /** Subscribes to a request that had to queue. */
  start?: () => void;
  subscription?: Subscription;
  /** Called when the group stops the request. */
  onCancel?: () => void;
  /** The launch that `transmit` had not yet seen when this request gave its result. */
  overtaken?: Request;
  /** These settle the promise of `run`. */
  resolve?: (value: unknown) => void;
  reject?: (error: unknown) => void;
}

/** The one record of an async group's running and queued requests, whoever started them. */
export class Requests {
  readonly all = new Set<Request>();
  cache: Cache | undefined;
  /** The newest launch that was left to the user's operators and has not reached `transmit`. */
  unclaimed: Request | undefined;
  /** The request whose result is being emitted. */
  delivering: Request | undefined;
  readonly #fallback: unknown;
  #awaited = 0;
  #advancing = false;
  #unblock: (() => void) | undefined;

  constructor(
    readonly group: Node,
    readonly ports: Ports,
    fallback: unknown,
  ) {
    this.#fallback = fallback;
  }

  get inProgress(): boolean {
    return this.#awaited > 0 || !!this.unclaimed;
  }

  add(request: Request): void {
    this.all.add(request);
    if (request.awaited && !this.#awaited++) this.#unblock ??= this.group.scope?.block();
  }

  /** Turns the values and the error of `source` into the group's results, and passes them on. */
  subscribe(request: Request, source: Observable<unknown>, then?: Observer<unknown>): void {
    const subscription = (request.subscription = new Subscription());
    const end = (notify: () => void): void => {
      if (!this.all.delete(request)) return;
      notify();
      this.remove(request);
    };

    subscription.add(
      source.subscribe({
        next: value => {
          if (!this.all.has(request)) return;
          if (request.key) this.cache?.set(request.key, value);
          request.resolve?.(value);
          this.settle(true, value, request);
          then?.next(value);
        },
        error: (error: unknown) =>
          end(() => {
            request.reject?.(error);
            this.settle(false, error, request);
            then?.error(error);
          }),
        complete: () =>
          end(() => {
            if (request.awaited) request.overtaken = this.unclaimed;
            then?.complete();
          }),
      }),
    );
  }

  /** Emits a result. One that belongs to no known launch answers the launch that is waiting. */
  settle(successful: boolean, result: unknown, request: Request = {}): void {
    if (request.awaited) request.overtaken = this.unclaimed;
    else if (request.awaited === undefined) this.unclaimed = undefined;
    this.#stopAwaiting(request);

    const outer = this.delivering;
    this.delivering = request;
    probe?.enter(request);
    announce(this.ports, successful, result, this.inProgress, this.#fallback);
    probe?.leave();
    this.delivering = outer;
    this.refresh();
  }

  /** Forgets a request that has ended or is no longer wanted, and starts the next in the queue. */
  remove(request: Request): void {
    this.all.delete(request);
    this.#stopAwaiting(request);
    guard(this.group, () => request.subscription?.unsubscribe());
    abort(request);
    // Operators that had queued that launch would have started it by now, so they dropped it.
    if (request.overtaken === this.unclaimed) this.unclaimed = undefined;
    this.refresh();
    this.advance();
  }

  /** Stops every request but `except`. */
  cancel(except?: Request): void {
    this.unclaimed = undefined;
    const cancelled = [...this.all].filter(request => request !== except);
    // All leave the record first, so that none is started in place of another.
    for (const request of cancelled) this.all.delete(request);
    for (const request of cancelled) {
      this.remove(request);
      request.onCancel?.();
    }
    this.refresh();
  }

  /** Starts queued requests for as long as the first in line has not started. */
  advance(): void {
    // A loop, not recursion: a long queue of answers that are ready would overflow the stack.
    if (this.#advancing) return;
    this.#advancing = true;
    for (let start; (start = this.#takeStart());) start();
    this.#advancing = false;
  }

  /** Brings `inProgress`, and the application's stability, in line with the record. */
  refresh(): void {
    const {inProgress} = this;
    if (inProgress !== (this.ports.state.value as {inProgress: boolean}).inProgress) {
      patchState(this.ports, {inProgress});
    }
    if (this.#awaited) return;
    this.#unblock?.();
    this.#unblock = undefined;
  }

  #takeStart(): (() => void) | undefined {
    const [first] = this.all as Iterable<Request | undefined>;
    const start = first?.start;
    if (start) first.start = undefined;
    return start;
  }

  #stopAwaiting(request: Request): void {
    if (!request.awaited) return;
    request.awaited = false;
    this.#awaited--;
  }
}

/** Rejects the promise of a request that will give no result. It does nothing once that is settled. */
export function abort(request: Request): void {
  request.reject?.(new DOMException('The request gave no result.', 'AbortError'));
}
