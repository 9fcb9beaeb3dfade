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
  /** The launched ones that have yet to give a result. The application is unstable meanwhile. */
  private awaited: Bag<Request> = EMPTY_BAG;
  private unblock: (() => void) | undefined;

  constructor(
    group: Node,
    readonly ports: Ports,
    private readonly fallback: unknown,
  ) {
    super(group);
  }

  private get isInProgress(): boolean {
    return this.awaited !== EMPTY_BAG || this.streams.expectsResult;
  }

  add(request: Request): void {
    probe?.remember(request);
    this.all = withMember(this.all, request);
    if (request.launched) this.awaited = withMember(this.awaited, request);
    if (!this.underWay) this.drained();
  }

  /** Delivers a result in its turn, unless its request is cancelled by then. */
  settle(request: Request, successful: boolean, result: unknown, lane = Lane.RESULTS): void {
    if (!request.launched) probe?.remember(request);
    const mayBeFeedback = this.delivering ?? lane === Lane.COMMANDS;
    if (mayBeFeedback && this.isEndlessLoop(this.ports.successes)) return;
    this.enqueue(lane, () => this.deliver(request, successful, result));
  }

  /** Forgets a request that has ended by itself, once its results are delivered. */
  end(request: Request): void {
    this.enqueue(Lane.RESULTS, () => this.forget(request, Abort.EMPTY));
  }

  /** Stops the requests at once, apart from those to `keep`. */
  cancel(reason: Abort, keep?: (request: Request) => unknown): void {
    this.streams.cancel();
    const unwanted = [...this.all].filter(request => !keep?.(request));
    // All are marked first, because stopping one runs user code.
    for (const request of unwanted) request.cancelled = true;
    // Newest first, so that the user's operators start none in place of another.
    for (const request of unwanted.reverse()) this.forget(request, reason);
  }

  /** Brings `inProgress`, and the application's stability, in line with the record. */
  drained(): void {
    showProgress(this.ports, this.isInProgress);
    if (this.awaited !== EMPTY_BAG) {
      this.unblock ??= this.group.scope?.block();
    } else {
      this.unblock?.();
      this.unblock = undefined;
    }
  }

  private deliver(request: Request, successful: boolean, result: unknown): void {
    const {ports, cache, group} = this;
    if (request.cancelled || group.hasCompleted) return;

    if ((typeof ngDevMode === 'undefined' || ngDevMode) && cache && successful && !request.isHit) {
      const answersLaunch = request.launched || this.streams.expectsResult;
      if (answersLaunch) warnIfCacheIsUseless(group, request, () => [...this.all]);
    }
    // A result that no known launch asked for answers the launch that is expected.
    if (!request.launched) this.streams.expectNothing();
    if (successful && request.key) cache?.keep(request.key, result);
    request.promise?.[successful ? 'resolve' : 'reject'](result);
    request.promise = undefined;
    this.awaited = withoutMember(this.awaited, request);
    noteAnswer();

    this.delivering = request;
    causedBy(request, () =>
      announceResult(ports, successful, result, this.isInProgress, this.fallback),
    );
    this.delivering = undefined;
  }

  private forget(request: Request, reason: Abort): void {
    const {stop, startNext} = request;
    request.stop = request.startNext = undefined;
    this.all = withoutMember(this.all, request);
    if (request === this.newest) this.newest = undefined;
    this.awaited = withoutMember(this.awaited, request);
    request.giveUp(this.group, reason);
    if (stop) this.group.guard(() => stop(!!request.cancelled));
    if (startNext) this.enqueue(Lane.COMMANDS, startNext);
  }
}
