import {guard} from '../errors/report';
import {causedBy, probe} from '../host/probe';
import type {Node} from '../nodes/node';
import {noteAnswer} from '../scheduling/scheduler';
import {type Bag, EMPTY_BAG, withMember, withoutMember} from '../values/bag';
import type {Cache} from './cache';
import {warnIfCacheIsUseless} from './cache-warning';
import {Lane, Queue} from './queue';
import {Abort, type Request} from './request';
import {announceResult, type Ports, showProgress} from './results';
import {StreamMatcher} from './stream-matcher';

declare const ngDevMode: unknown;

/** The one record of an async group's running and waiting requests, whoever started them. */
export class Requests extends Queue {
  all: Bag<Request> = EMPTY_BAG;
  /** The request that the next launch waits for, or is ignored for, until it ends. */
  newest: Request | undefined;
  cache: Cache | undefined;
  readonly streams = new StreamMatcher();
  readonly #fallback: unknown;
  /** How many requests of `all` are awaited. The application is unstable while any is. */
  #awaited = 0;
  #unblock: (() => void) | undefined;

  constructor(
    readonly group: Node,
    readonly ports: Ports,
    fallback: unknown,
  ) {
    super();
    this.#fallback = fallback;
  }

  get #inProgress(): boolean {
    return this.#awaited > 0 || this.streams.expectsResult;
  }

  add(request: Request): void {
    probe?.remember(request);
    this.all = withMember(this.all, request);
    request.awaited = request.launched;
    if (request.awaited) this.#awaited++;
    if (!this.busy) this.drained();
  }

  /** Delivers a result in its turn, unless its request is cancelled by then. */
  settle(request: Request, successful: boolean, result: unknown, lane = Lane.RESULTS): void {
    if (!request.launched) probe?.remember(request);
    const mayBeFeedback = this.delivering ?? lane === Lane.COMMANDS;
    if (mayBeFeedback && this.isEndlessLoop(this.ports.success)) return;
    this.enqueue(lane, () => this.#deliver(request, successful, result));
  }

  /** Forgets a request that has ended by itself, once its results are delivered. */
  end(request: Request): void {
    this.enqueue(Lane.RESULTS, () => this.#remove(request, Abort.EMPTY));
  }

  /** Stops the requests at once, apart from those to `keep`. */
  cancel(reason: Abort, keep?: (request: Request) => boolean): void {
    this.streams.cancel();
    const unwanted = [...this.all].filter(request => !keep?.(request));
    // All are marked first, because stopping one runs user code.
    for (const request of unwanted) request.cancelled = true;
    // Newest first, so that the user's operators start none in place of another.
    for (const request of unwanted.reverse()) this.#remove(request, reason);
  }

  /** Brings `inProgress`, and the application's stability, in line with the record. */
  drained(): void {
    showProgress(this.ports, this.#inProgress);
    if (this.#awaited) {
      this.#unblock ??= this.group.scope?.block();
    } else {
      this.#unblock?.();
      this.#unblock = undefined;
    }
  }

  #deliver(request: Request, successful: boolean, result: unknown): void {
    const {ports, cache, group} = this;
    if (request.cancelled || group.completed) return;

    if ((typeof ngDevMode === 'undefined' || ngDevMode) && cache && successful && !request.isHit) {
      const answersLaunch = request.launched || this.streams.expectsResult;
      if (answersLaunch) warnIfCacheIsUseless(group, request, () => [...this.all]);
    }
    // A result that no known launch asked for answers the launch that is expected.
    if (!request.launched) this.streams.expectNothing();
    if (successful && request.key && !request.stale) cache?.set(request.key, result);
    request.promise?.[successful ? 'resolve' : 'reject'](result);
    request.promise = undefined;
    this.#stopAwaiting(request);
    noteAnswer();

    const shown = ports.value.value;
    this.delivering = request;
    try {
      causedBy(request, () =>
        announceResult(ports, successful, result, this.#inProgress, this.#fallback),
      );
    } finally {
      this.delivering = undefined;
    }
    if (request.isOutdated?.()) ports.value.write(shown);
  }

  #remove(request: Request, reason: Abort): void {
    const {stop, startNext} = request;
    if (request.ended) return;
    request.ended = true;
    this.all = withoutMember(this.all, request);
    if (request === this.newest) this.newest = undefined;
    this.#stopAwaiting(request);
    request.abort(this.group, reason);
    if (stop) guard(this.group, () => stop(request.cancelled));
    if (startNext) this.enqueue(Lane.COMMANDS, startNext);
  }

  #stopAwaiting(request: Request): void {
    if (request.awaited) this.#awaited--;
    request.awaited = false;
  }
}
