import type {Unsubscribable} from 'rxjs';
import {guard, report} from '../errors/report';
import {initialization, postpone, Stage} from './initialization';
import {rankAfter} from './rank';
import type {SourceNode} from './source-node';

/** One listener of a node. Listeners form a linked list, so that leaving it takes constant time. */
export class Link {
  next: Link | undefined;
  /** The source's version that this link has caught up with. */
  version = 0;
  /** The last value a state gave this link. */
  seen: unknown;
  /** Skips a state's current value. */
  lazy: boolean;
  /** Gets a state's own value, not what its `manage` operators make of it. */
  raw = false;
  /** Already has the value that is on its way through the `manage` operators. */
  muted = false;
  /** Runs user side effects, which wait while items are being initialized. */
  sideEffect = false;
  /** A replayed value on its way through the `manage` operators. */
  replay: Unsubscribable | undefined;
  readonly #listener: ((value: unknown) => void) | undefined;
  readonly #onComplete: (() => void) | undefined;
  #previous: Link | undefined;
  #attached = false;
  #closed = false;

  /**
   * @param listener Left out to pass values straight to the target.
   * @param onComplete Called when the source completes.
   */
  constructor(
    readonly source: SourceNode,
    readonly target?: SourceNode,
    listener?: (value: unknown) => void,
    onComplete?: () => void,
  ) {
    this.#listener = listener;
    this.#onComplete = onComplete;
    this.lazy = source.lazyOnce;
    source.lazyOnce = false;
  }

  open(): void {
    const {source, target} = this;
    if (this.#closed || target?.completed) return;
    if (source.completed) return this.end();

    this.#attached = true;
    this.version = source.version;
    this.#previous = source.last;
    if (source.last) source.last.next = this;
    else source.first = this;
    source.last = this;

    if (target) {
      target.hold(this);
      rankAfter(target, source);
    }
    source.greet(this);
  }

  send(value: unknown): void {
    if (this.#closed) return;
    if (this.sideEffect && initialization) return postpone(Stage.HELD, this.send.bind(this, value));
    try {
      if (this.#listener) this.#listener(value);
      else this.target?.push(value);
    } catch (error) {
      report(error, this.target?.scope ? this.target : this.source);
    }
  }

  /** Ends the link because its source has completed. */
  end(): void {
    if (this.#closed) return;
    this.unsubscribe();
    if (this.#onComplete) guard(this.source, this.#onComplete);
  }

  unsubscribe(): void {
    this.#closed = true;
    this.replay?.unsubscribe();
    if (!this.#attached) return;
    this.#attached = false;

    // `this.next` stays, so that a delivery which is at this link can go on.
    const {source, next} = this;
    const previous = this.#previous;
    if (previous) previous.next = next;
    else source.first = next;
    if (next) next.#previous = previous;
    else source.last = previous;
    this.target?.opened?.delete(this);
  }
}
