import type {Unsubscribable} from 'rxjs';
import {report} from '../errors/report';
import {Stage} from '../scheduling/initialization';
import {rankAfter, type Ranked} from '../scheduling/rank';
import type {Node} from './node';

/** An emitter or a state, as its links know it. */
export interface LinkEnd extends Node, Ranked {
  /** The ends of the list of links that it feeds, in the order they were opened. */
  firstLink: Link | undefined;
  lastLink: Link | undefined;
  /** Grows with each emission or change. */
  readonly version: number;
  /** Whether it has a change or an event that some links have yet to get. */
  readonly pending: boolean;
  dependencies(): LinkEnd[];
  /** Whether the next link is given the present value. An emitter has none. */
  replaysToNextLink?(): boolean;
  /** Lets a state give its value to a link that has just opened. */
  linkOpened?(link: Link): void;
}

const enum Status {
  WAITING,
  OPEN,
  CLOSED,
}

/**
 * One subscriber of a node. Each kind of link says how its receiver is given a value. A node's open
 * links form a linked list, so that leaving it takes constant time.
 */
export abstract class Link<Receiver = unknown> implements Unsubscribable {
  following: Link | undefined = undefined;
  /** The source's version that this link has caught up with. */
  version = 0;
  /** The last value that a state gave this link. */
  seen: unknown;
  /** The state's first value, while it is on its way to this link through `manage` operators. */
  replay: Unsubscribable | undefined;
  /** It was given a state's value before that was published, and must not get it again. */
  isAhead: boolean | undefined;
  /** Whether it saves a state's own value, and so gets it past any `manage` operators. */
  readonly saves: true | undefined;
  private previous: Link | undefined = undefined;
  private status = Status.WAITING;

  /**
   * @param target The node that it feeds, if any. That one is ranked after the source, and ends it.
   * @param wantsReplay Whether a state gives it the value that it finds.
   */
  constructor(
    readonly source: LinkEnd,
    readonly receiver: Receiver,
    readonly target?: LinkEnd,
    readonly wantsReplay = source.replaysToNextLink?.(),
  ) {
    target?.hold(this);
  }

  /** Gives a value to the receiver. */
  protected handle?(value: unknown): void;

  /** Tells the receiver that the source has completed. */
  protected handleEnd?(): void;

  /** Opens it in the source's initialization, and starts that if it can. */
  openWithSource(): void {
    this.source.inStage(Stage.LINKS, () => this.open());
    this.source.wake();
  }

  open(): void {
    const {source, target} = this;
    if (source.hasCompleted) this.unsubscribe();
    if (this.status !== Status.WAITING) return;

    this.status = Status.OPEN;
    this.version = source.version;
    this.previous = source.lastLink;
    if (source.lastLink) source.lastLink.following = this;
    else source.firstLink = this;
    source.lastLink = this;

    source.release(this);
    if (target) rankAfter(target, source);
    source.linkOpened?.(this);
  }

  /** It never throws, so one subscriber cannot keep a value from the others. */
  send(value: unknown): void {
    if (this.status !== Status.OPEN) return;
    try {
      this.handle?.(value);
    } catch (error) {
      report(error, this.target?.scope ? this.target : this.source);
    }
  }

  unsubscribe(): void {
    const {source, previous, following} = this;
    if (this.status === Status.CLOSED) return;
    if (this.status === Status.OPEN) {
      // `this.following` stays, so that a delivery which is at this link can go on.
      if (previous) previous.following = following;
      else source.firstLink = following;
      if (following) following.previous = previous;
      else source.lastLink = previous;
    }
    this.status = Status.CLOSED;
    source.release(this);
    this.target?.release(this);
    source.guard(() => {
      this.replay?.unsubscribe();
      if (source.hasCompleted) this.handleEnd?.();
    });
  }
}
