import {causedBy, probe} from '../host/probe';
import type {Node} from '../nodes/node';
import {noteAnswer} from '../scheduling/scheduler';
import {type Bag, EMPTY_BAG, withMember, withoutMember} from '../values/bag';
import type {Cache} from './cache';
import {warnIfCacheIsUseless} from './cache-warning';
import type {HeldAnswers} from './held-answers';
import {Lane, Queue} from './queue';
import {Abort, Request} from './request';
import {announceResult, type Ports, showProgress} from './results';
import {StreamMatcher} from './stream-matcher';

declare const ngDevMode: unknown;

/** The one record of an async group's running and waiting requests, whoever started them. */
export class Requests extends Queue {
  all: Bag<Request> = EMPTY_BAG;
  /** The request that the next launch waits for, or is ignored for, until it ends. */
  newest: Request | undefined;
  cache: Cache | undefined;
  /** Only a group whose `value` must match its input has them. */
  heldAnswers: HeldAnswers | undefined;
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
    if (!this.isBusy) this.drained();
  }

  /**
   * Delivers a result in its turn, unless its request is cancelled by then.
   *
   * @param afterwards Passes the result on, once the group's own subscribers have had it.
   */
  settle(request: Request, successful: boolean, result: unknown, afterwards?: () => void): void {
    if (!request.launched) probe?.remember(request);
    // Only a result that comes while another is being emitted can be feedback.
    if (this.delivering && this.isEndlessLoop(this.ports.successes)) return;
    this.enqueue(Lane.RESULTS, () => this.deliver(request, successful, result, afterwards));
  }

  /** Delivers what a user has emitted on `success` or `fail`. It keeps its place among commands. */
  settleByHand(successful: boolean, result: unknown): void {
    const request = new Request();
    probe?.remember(request);
    if (this.isEndlessLoop(this.ports.successes)) return;
    this.enqueue(Lane.COMMANDS, () => this.deliver(request, successful, result));
  }

  /** Forgets a request that has ended by itself, once its results are delivered. */
  end(request: Request): void {
    this.enqueue(Lane.RESULTS, () => this.forget(request, Abort.EMPTY));
  }

  /** Stops the requests at once, apart from those to `keep`. */
  cancel(reason: Abort, keep?: (request: Request) => boolean): void {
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

  private deliver(
    request: Request,
    successful: boolean,
    result: unknown,
    afterwards?: () => void,
  ): void {
    if (request.cancelled || this.group.hasCompleted) return;

    if (successful) this.cacheAnswer(request, result);
    // A result that no known launch asked for answers the launch that is expected.
    if (!request.launched) this.streams.expectNothing();
    request.keepPromise(successful, result);
    this.awaited = withoutMember(this.awaited, request);
    if (successful) this.heldAnswers?.add(result, request);
    else if (this.fallback !== undefined) this.heldAnswers?.add(this.fallback, request);
    noteAnswer();

    this.delivering = request;
    causedBy(request, () => {
      announceResult(this.ports, successful, result, this.isInProgress, this.fallback);
      afterwards?.();
    });
    this.delivering = undefined;
  }

  private cacheAnswer(request: Request, answer: unknown): void {
    if (!this.cache || request.isHit) return;
    if (request.key && !request.invalidated) this.cache.keep(request.key, answer);

    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      const answersLaunch = !!request.launched || this.streams.expectsResult;
      if (answersLaunch) warnIfCacheIsUseless(this.group, request, () => [...this.all]);
    }
  }

  private forget(request: Request, reason: Abort): void {
    const {stop, startNext} = request;
    request.stop = undefined;
    request.startNext = undefined;
    this.all = withoutMember(this.all, request);
    if (request === this.newest) this.newest = undefined;
    this.awaited = withoutMember(this.awaited, request);
    request.giveUp(this.group, reason);
    if (stop) this.group.guard(() => stop(!!request.cancelled));
    if (startNext) this.enqueue(Lane.COMMANDS, startNext);
  }
}
