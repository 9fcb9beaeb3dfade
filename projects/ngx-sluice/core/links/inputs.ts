import {type Observable, type Observer, Subscription, type Unsubscribable} from 'rxjs';
import {guard} from '../errors/report';
import {untrack} from '../host/untrack';
import {EmitterNode} from '../nodes/emitter-node';
import {Link} from '../nodes/link';
import {SourceNode} from '../nodes/source-node';
import {openWithSource, WaitingLink} from '../nodes/waiting-link';
import {inStage, isInitializing, isWiring, postpone, Stage} from '../scheduling/initialization';

export type Source = SourceNode | Observable<unknown>;

/** What stands between a target and its sources, such as a reducer or a `select`. */
export interface Receiver {
  /** @param index Which of its sources the value is from. */
  receive(value: unknown, index: number): void;
  sourceEnded?(index: number): void;
  sourceFailed?(): void;
}

/** Feeds `target` from a source until either completes. Without a receiver, values go straight in. */
export function addInput(
  target: SourceNode,
  source: Source,
  receiver?: Receiver,
  index = 0,
): Unsubscribable {
  // An owned item starts with its owner, and an emitter when it has a subscriber: what it took before
  // would be lost. A state on its own can be read at any time, so its inputs work at once.
  const waits = !target.initializedIn && (target.owned || target instanceof EmitterNode);

  if (source instanceof SourceNode) {
    const link = new InputLink(source, target, receiver, index);
    if (waits) new WaitingLink(link, target);
    else inStage(Stage.LINKS, () => openWithSource(link));
    return link;
  }

  const input = new ObservableInput(source, target, receiver, index);
  if (waits) target.inStage(Stage.SOURCES, () => input.subscribe());
  else inStage(Stage.SOURCES, () => input.subscribe());
  return input;
}

/** A link from one item to another. */
export class InputLink extends Link {
  declare readonly target: SourceNode;
  readonly #receiver: Receiver | undefined;
  readonly #index: number;

  constructor(
    source: SourceNode,
    target: SourceNode,
    receiver: Receiver | undefined,
    index: number,
  ) {
    super(source, target);
    this.#receiver = receiver;
    this.#index = index;
  }

  protected handle(value: unknown): void {
    if (this.#receiver) this.#receiver.receive(value, this.#index);
    else this.target.write(value);
  }

  protected override handleEnd(): void {
    this.#receiver?.sourceEnded?.(this.#index);
  }
}

/** The input that is subscribing to its Observable, which may be made of items' streams. */
export let subscribing: ObservableInput | undefined;

/** An item's subscription to an Observable. */
export class ObservableInput implements Observer<unknown> {
  readonly #source: Observable<unknown>;
  readonly #receiver: Receiver | undefined;
  readonly #index: number;
  #subscription = new Subscription();
  /** How many notifications are waiting for the wiring to end. */
  #postponed = 0;

  constructor(
    source: Observable<unknown>,
    readonly target: SourceNode,
    receiver: Receiver | undefined,
    index: number,
  ) {
    this.#source = source;
    this.#receiver = receiver;
    this.#index = index;
    target.hold(this);
  }

  /** A second call starts the Observable afresh. */
  subscribe(): void {
    const earlier = this.#subscription;
    if (earlier.closed) return;
    const subscription = (this.#subscription = new Subscription());
    earlier.unsubscribe();
    subscribeFor(this, () => subscription.add(this.#source.subscribe(this)));
  }

  unsubscribe(): void {
    this.target.release(this);
    this.#subscription.unsubscribe();
  }

  next(value: unknown): void {
    this.#inOrder(() => {
      if (this.#receiver) this.#receiver.receive(value, this.#index);
      else this.target.write(value);
    });
  }

  error(error: unknown): void {
    this.target.report(error);
    this.#inOrder(() => {
      this.unsubscribe();
      this.#receiver?.sourceFailed?.();
    });
  }

  complete(): void {
    this.#inOrder(() => {
      this.unsubscribe();
      this.#receiver?.sourceEnded?.(this.#index);
    });
  }

  /** A notification waits for the wiring, and then behind those that had to. */
  #inOrder(notify: () => void): void {
    const {target} = this;
    // A debounce on a sibling's `$` fires when that completes, which must not start anything.
    const run = (): void =>
      guard(target, () => this.#subscription.closed || target.ending || untrack(notify));
    if (!(this.#postponed ? isInitializing() : isWiring())) return run();

    this.#postponed++;
    postpone(Stage.EVENTS, () => {
      this.#postponed--;
      run();
    });
  }
}

function subscribeFor(input: ObservableInput, subscribe: () => void): void {
  const outer = subscribing;
  subscribing = input;
  try {
    subscribe();
  } finally {
    subscribing = outer;
  }
}
