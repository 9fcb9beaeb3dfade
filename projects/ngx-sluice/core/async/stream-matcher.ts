import type {Request} from './request';

/** What is to become of the launches that are somewhere in the user's operators. */
const enum Outlook {
  /** None is known to be on its way. */
  NONE,
  /** One should still give a result, so the group is in progress. */
  EXPECTED,
  /** Any that reaches `transmit` is stopped there. */
  CANCELLED,
}

/** The launch that is being emitted. */
interface Emission {
  readonly key: string | undefined;
  /** No stream was running when it began, so none can be queued ahead of it. */
  readonly isFirst: boolean;
  /** A stream or a task has started for it. */
  matched: boolean;
}

/**
 * Matches launches with the streams that reach `transmit`. The user's operators lie in between,
 * and may pass a launch on at once (`switchMap`), queue it (`concatMap`), hold it back
 * (`debounceTime`) or drop it (`exhaustMap`). All that shows is when a stream is subscribed to.
 */
export class StreamMatcher {
  private outlook = Outlook.NONE;
  private emission: Emission | undefined;
  /** How many launches were emitted without starting a stream. Some may have been dropped. */
  private unmatched = 0;
  /** How many streams are running for a launch. */
  private running = 0;
  /** Whether the operators started the latest first launch at once, so only a queue delays one. */
  private startsAtOnce: boolean | undefined;

  get expectsResult(): boolean {
    return this.outlook === Outlook.EXPECTED;
  }

  /** Calls `emit`, and takes the streams that start meanwhile for that launch's. */
  duringLaunch(key: string | undefined, hasTask: boolean, emit: () => void): void {
    const emission: Emission = {key, isFirst: !this.running, matched: hasTask};
    this.emission = emission;
    if (emission.isFirst) this.startsAtOnce = false;
    this.outlook = hasTask ? Outlook.NONE : Outlook.EXPECTED;
    emit();
    this.emission = undefined;
    if (!emission.matched) this.unmatched++;
  }

  /** Finds a new stream's launch, if it has one. False if that launch was cancelled. */
  streamStarted(request: Request): boolean {
    const emission = this.emission;
    const isImmediate = emission?.matched === false;
    if (isImmediate) this.startsAtOnce = true;
    if (isImmediate && emission.isFirst) this.unmatched = 0;

    if (this.unmatched) {
      // It may be an earlier launch's, so there is no telling where to cache it.
      this.unmatched--;
    } else if (emission) {
      emission.matched = true;
      request.key = emission.key;
    } else {
      // No launch asked for this stream.
      return true;
    }
    request.launched = true;
    this.running++;
    if (this.outlook === Outlook.CANCELLED) return false;

    const hasQueue = this.startsAtOnce && !isImmediate && this.unmatched > 0;
    this.outlook = hasQueue ? Outlook.EXPECTED : Outlook.NONE;
    return true;
  }

  streamEnded({launched}: Request): void {
    if (!launched) return;
    this.running--;
    if (this.running) return;
    // A queue would have started its next launch by now, so what is left was dropped.
    if (this.startsAtOnce && this.emission?.matched !== false) this.expectNothing();
  }

  /** The expected result has come by another way, or can no longer come. */
  expectNothing(): void {
    if (this.expectsResult) this.outlook = Outlook.NONE;
  }

  cancel(): void {
    if (this.expectsResult || this.running) this.outlook = Outlook.CANCELLED;
  }
}
