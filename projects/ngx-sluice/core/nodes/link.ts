import type {Unsubscribable} from 'rxjs';
import {guard, report} from '../errors/report';
import {rankAfter} from '../scheduling/rank';
import type {SourceNode} from './source-node';

const enum Status {
  WAITING,
  OPEN,
  CLOSED,
}

/**
 * One subscriber of a node. Each kind of link says what it does with a value. A node's links form a
 * linked list, so that leaving it takes constant time.
 */
export abstract class Link implements Unsubscribable {
  next: Link | undefined;
  /** The source's version that this link has caught up with. */
  version = 0;
  /** The last value that a state gave this link. */
  seen: unknown;
  /** The state's first value, while it is on its way to this link through `manage` operators. */
  replay: Unsubscribable | undefined;
  #previous: Link | undefined;
  #status = Status.WAITING;

  /**
   * @param target The node that it feeds, if any. That one is ranked after the source, and ends it.
   * @param wantsReplay Whether a state gives it the value that it finds.
   */
  constructor(
    readonly source: SourceNode,
    readonly target?: SourceNode,
    readonly wantsReplay = source.replaysToNextLink(),
  ) {}

  /** Whether it saves a state's own value, and so gets it past any `manage` operators. */
  get saves(): boolean {
    return false;
  }

  protected abstract handle(value: unknown): void;

  /** Hears that the source has completed. */
  protected handleEnd(): void {
    // Most links simply stop.
  }

  open(): void {
    const {source, target} = this;
    if (this.#status !== Status.WAITING || target?.completed) return;
    if (source.completed) return this.end();

    this.#status = Status.OPEN;
    this.version = source.version;
    this.#previous = source.last;
    if (source.last) source.last.next = this;
    else source.first = this;
    source.last = this;

    if (target) {
      target.hold(this);
      rankAfter(target, source);
    }
    source.linkOpened(this);
  }

  /** It never throws, so one subscriber cannot keep a value from the others. */
  send(value: unknown): void {
    if (this.#status === Status.CLOSED) return;
    try {
      this.handle(value);
    } catch (error) {
      report(error, this.target?.scope ? this.target : this.source);
    }
  }

  /** Closes the link because its source has completed. */
  end(): void {
    if (this.#status === Status.CLOSED) return;
    this.unsubscribe();
    guard(this.source, () => this.handleEnd());
  }

  unsubscribe(): void {
    const wasOpen = this.#status === Status.OPEN;
    this.#status = Status.CLOSED;
    if (!wasOpen) return;

    // `this.next` stays, so that a delivery which is at this link can go on.
    const {source, next} = this;
    const previous = this.#previous;
    if (previous) previous.next = next;
    else source.first = next;
    if (next) next.#previous = previous;
    else source.last = previous;
    this.target?.release(this);
    guard(source, () => this.replay?.unsubscribe());
  }
}
