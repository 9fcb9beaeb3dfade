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
  launched = false;
  /** It was launched, and has yet to give its first result. */
  awaited = false;
  /** It has left its group's record. */
  ended = false;
  /** What it still gives is dropped. */
  cancelled = false;
  /** Whether the cache answers it. */
  isHit = false;
  /** Where its answer is cached, if that is known. */
  key: string | undefined;
  /** The key was invalidated after it started, so its answer is not cached. */
  stale = false;
  /** Whether its answer is for an input that `value` has moved on from. */
  isOutdated: (() => boolean) | undefined;
  /** Ends its subscription. */
  stop: ((cancelled: boolean) => void) | undefined;
  /** Starts the request that is queued behind it. */
  startNext: (() => void) | undefined;

  /** @param promise That of `run`, until it is settled. */
  constructor(public promise?: {resolve(value: unknown): void; reject(error: unknown): void}) {}

  /** Rejects the promise of `run`, unless it has had its result. */
  abort(group: Named, reason: Abort): void {
    this.promise?.reject(
      new DOMException(
        typeof ngDevMode === 'undefined' || ngDevMode
          ? `A request of ${describe(group)} gave no result: ${REASONS[reason]}.`
          : 'The request gave no result.',
        'AbortError',
      ),
    );
  }
}
