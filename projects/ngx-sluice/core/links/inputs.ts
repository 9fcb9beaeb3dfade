import {type Observable, Subscription, type Unsubscribable} from 'rxjs';
import {untrack} from '../host/untrack';
import {EmitterNode} from '../nodes/emitter-node';
import {Link, type LinkEnd} from '../nodes/link';
import {SourceNode} from '../nodes/source-node';
import {StateNode} from '../nodes/state-node';
import {warnOfUnheardValue} from '../nodes/warnings';
import {inStage, isInitializing, isWiring, postpone, Stage} from '../scheduling/initialization';

declare const ngDevMode: unknown;

export type Source = SourceNode | Observable<unknown>;

/** A target, or what stands between it and its sources, such as a reducer or a `select`. */
export interface Receiver {
  /** @param index Which of its sources the value is from. */
  write(value: unknown, index: number): void;
  sourceEnded?(index: number): void;
  /** Ends all of its inputs, because one has failed. */
  stop?(): void;
}

/** What feeds a target from one source, until either completes. */
export interface Input extends Unsubscribable {
  readonly source: LinkEnd | Observable<unknown>;
}

export function addInput(target: SourceNode, source: Source, receiver: Receiver, index = 0): Input {
  // An owned item starts with its owner, and an emitter when it has a subscriber: what it took before
  // would be lost. A state on its own can be read at any time, so its inputs work at once.
  const waits = !target.initializedIn && (!!target.owner || target instanceof EmitterNode);

  if (source instanceof SourceNode) {
    const link = new InputLink(source, receiver, target, index);
    if (waits) waitForTarget(link, source, target);
    else inStage(Stage.LINKS, () => link.openWithSource());
    return link;
  }

  const input = new ForeignInput(source, receiver, target, index);
  if (waits) target.inStage(Stage.SOURCES, () => input.subscribe());
  else inStage(Stage.SOURCES, () => input.subscribe());
  return input;
}

/** The target may never start. The source then ends the link, or the target would keep it alive. */
function waitForTarget(link: Link, source: SourceNode, target: SourceNode): void {
  source.hold(link);
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    if (source instanceof StateNode && source.replaysTo(link)) warnOfUnheardValue(source, target);
  }
}

/** A link from one item to another. */
export class InputLink extends Link<Receiver> {
  constructor(
    source: SourceNode,
    receiver: Receiver,
    target: SourceNode,
    private readonly index: number,
  ) {
    super(source, receiver, target);
  }

  protected override handle(value: unknown): void {
    this.receiver.write(value, this.index);
  }

  protected override handleEnd(): void {
    this.receiver.sourceEnded?.(this.index);
  }
}

/** The input that is subscribing to its Observable, which may be made of items' streams. */
export let subscribing: ForeignInput | undefined;

/** An item's subscription to an Observable. */
export class ForeignInput implements Input {
  private subscription = new Subscription();
  /** How many notifications are waiting for the wiring to end. */
  private postponed = 0;

  constructor(
    readonly source: Observable<unknown>,
    private readonly receiver: Receiver,
    readonly target: SourceNode,
    private readonly index: number,
  ) {
    target.hold(this);
  }

  /** A second call starts the Observable afresh. */
  subscribe(): void {
    const earlier = this.subscription;
    if (earlier.closed) return;
    const subscription = new Subscription();
    this.subscription = subscription;
    earlier.unsubscribe();

    const outer = subscribing;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- for the streams that it reaches
    subscribing = this;
    try {
      subscription.add(this.source.subscribe(this));
    } finally {
      subscribing = outer;
    }
  }

  unsubscribe(): void {
    this.target.release(this);
    this.subscription.unsubscribe();
  }

  // The input observes its Observable.

  next(value: unknown): void {
    this.inOrder(() => this.receiver.write(value, this.index));
  }

  error(error: unknown): void {
    this.target.report(error);
    this.inOrder(() => {
      this.unsubscribe();
      this.receiver.stop?.();
    });
  }

  complete(): void {
    this.inOrder(() => {
      this.unsubscribe();
      this.receiver.sourceEnded?.(this.index);
    });
  }

  /** A notification waits for the wiring, and then behind those that had to. */
  private inOrder(notify: () => void): void {
    const mustWait = this.postponed ? isInitializing() : isWiring();
    if (!mustWait) return this.deliver(notify);

    this.postponed++;
    postpone(Stage.EVENTS, () => {
      this.postponed--;
      this.deliver(notify);
    });
  }

  private deliver(notify: () => void): void {
    // A debounce on a sibling's `$` fires when that completes, which must not start anything.
    if (this.subscription.closed || this.target.ending) return;
    this.target.guard(() => untrack(notify));
  }
}
