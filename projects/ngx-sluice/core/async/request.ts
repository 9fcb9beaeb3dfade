import {describe, type Named} from '../errors/names';

declare const ngDevMode: unknown;

/** Why a request gives no result. */
export const enum Abort {
  REPLACED,
  IGNORED,
  CANCELLED,
  EMPTY,
  COMPLETED,
  LOOP,
}

const REASONS: Record<Abort, string> = [
  'a newer launch replaced it',
  "another request was running, and the concurrency is 'exhaust'",
  'it was cancelled',
  'its task ended without a value',
  'the group has completed',
  'it was part of an endless loop',
];

/** A launch, or a stream that reached `transmit`, until it ends. */
export class Request {
  /** Whether a launch started it. Only then does anything wait for its first result. */
  launched: boolean | undefined;
  /** What it still gives is dropped. */
  cancelled: boolean | undefined;
  /** Whether the cache answers it. */
  isHit: boolean | undefined;
  /** Where its answer is cached, if that is known. */
  key: string | undefined;
  /** Whether `invalidate` has come since it started, so that its answer is not cached. */
  invalidated: boolean | undefined;
  /** Ends its subscription. */
  stop: ((cancelled: boolean) => void) | undefined;
  /** Starts the request that is queued behind it. */
  startNext: (() => void) | undefined;

  /** @param promise That of `run`, until it is settled. */
  constructor(
    readonly input?: unknown,
    public promise?: {resolve(value: unknown): void; reject(error: unknown): void},
  ) {}

  /** Settles the promise of `run` with the first result. */
  keepPromise(successful: boolean, result: unknown): void {
    if (successful) this.promise?.resolve(result);
    else this.promise?.reject(result);
    this.promise = undefined;
  }

  /** Rejects the promise of `run`, unless it has had its result. */
  giveUp(group: Named, reason: Abort): void {
    this.promise?.reject(new DOMException(explain(group, reason), 'AbortError'));
  }
}

function explain(group: Named, reason: Abort): string {
  return typeof ngDevMode === 'undefined' || ngDevMode
    ? `A request of ${describe(group)} gave no result: ${REASONS[reason]}.`
    : '';
}
