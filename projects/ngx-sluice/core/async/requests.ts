import {probe} from '../engine/host';
import type {Node} from '../engine/node';
import {guard} from '../errors/report';
import type {Cache} from './cache';
import {Handover} from './handover';
import {abort, type Request} from './request';
import {announce, type AsyncData, patchState, type Ports} from './results';

/** The one record of an async group's running and queued requests, whoever started them. */
export class Requests {
  readonly all = new Set<Request>();
  readonly handover = new Handover();
  cache: Cache | undefined;
  /** The request that the next launch waits for, or is ignored for, until it ends. */
  protected newest: Request | undefined;
  readonly #fallback: unknown;
  readonly #turns: (() => void)[] = [];
  /** How many launched requests have yet to give their first result. */
  #awaited = 0;
  #unblock: (() => void) | undefined;

  constructor(
    readonly group: Node,
    readonly ports: Ports,
    fallback: unknown,
  ) {
    this.#fallback = fallback;
  }

  get #inProgress(): boolean {
    return this.#awaited > 0 || this.handover.expecting;
  }

  add(request: Request): void {
    probe?.remember(request);
    this.all.add(request);
    if (!request.launched) return;
    request.awaited = true;
    this.#awaited++;
    this.#unblock ??= this.group.scope?.block();
  }

  /** Emits a result. One that no known launch asked for answers the launch that is expected. */
  settle(successful: boolean, result: unknown, request: Request = {}): void {
    if (!request.launched) {
      this.handover.expecting = false;
      probe?.remember(request);
    }
    if (successful && request.key) this.cache?.set(request.key, result);
    (successful ? request.resolve : request.reject)?.(result);
    request.reject = undefined;
    this.#stopAwaiting(request);

    request.delivering = true;
    probe?.enter(request);
    announce(this.ports, successful, result, this.#inProgress, this.#fallback);
    probe?.leave();
    request.delivering = false;
    this.refresh();
  }

  /** Stops and forgets a request that has ended or is no longer wanted. */
  remove(request: Request, cancelled = false): void {
    if (!this.all.delete(request)) return;
    if (request === this.newest) this.newest = undefined;
    this.#stopAwaiting(request);
    abort(request);
    guard(this.group, () => request.stop?.(cancelled));
    if (request.next) this.inTurn(request.next);
    this.refresh();
  }

  /** Stops every request but `except`. */
  cancel(except?: Request): void {
    this.handover.cancel();
    // Newest first, so that none is started in place of another.
    for (const request of [...this.all].reverse()) {
      if (request !== except) this.remove(request, true);
    }
    this.refresh();
  }

  /** Brings `inProgress`, and the application's stability, in line with the record. */
  refresh(): void {
    const inProgress = this.#inProgress;
    if (inProgress !== (this.ports.state.value as AsyncData).inProgress) {
      patchState(this.ports, {inProgress});
    }
    if (this.#awaited) return;
    this.#unblock?.();
    this.#unblock = undefined;
  }

  /** Runs a step after the one under way, not inside it: a long queue would overflow the stack. */
  inTurn(step: () => void): void {
    const turns = this.#turns;
    if (turns.push(step) > 1) return;
    for (const turn of turns) turn();
    turns.length = 0;
  }

  #stopAwaiting(request: Request): void {
    if (request.awaited) this.#awaited--;
    request.awaited = false;
  }
}
