import {noop, Observable, type OperatorFunction, type Unsubscribable} from 'rxjs';
import {misuse} from '../errors/misuse';
import {untrack} from './host';
import {initializing, SOURCES} from './initialization';
import {Link} from './link';
import {Node} from './node';
import {withNode} from './node-key';
import {Pipeline} from './pipeline';
import {ancestorsOf} from './rank';

export type Operator = OperatorFunction<unknown, unknown>;

/** The node whose foreign observable is being subscribed to. */
let feeding: SourceNode | undefined;

/**
 * What emitters and states share. A value goes `push` → `take` → the `manage` operators → `send`.
 * Nodes are untyped: the public classes in front of them carry the types.
 */
export abstract class SourceNode extends Node {
  first: Link | undefined;
  last: Link | undefined;
  /** Counts emissions or changes. */
  version = 0;
  rank = 0;
  lazyOnce = false;
  /** The sibling in an async group that this node follows, and is ranked after, without a link. */
  driver: SourceNode | undefined;
  /** Lets a group handle what is pushed; it calls `take` for what it lets in. */
  intercept: ((value: unknown) => void) | undefined;
  managed: Pipeline | undefined;
  #stream: Observable<unknown> | undefined;

  get stream(): Observable<unknown> {
    return (this.#stream ??= withNode(
      new Observable(subscriber => {
        this.assertAlive();
        const link = new Link(
          this,
          undefined,
          value => subscriber.next(value),
          () => subscriber.complete(),
        );
        subscriber.add(link);
        if (feeding) subscriber.add(this.#precede(feeding));
        if (this.initializedIn) return untrack(() => link.open());
        initializing(() => {
          this.wake();
          link.open();
        });
      }),
      this,
    ));
  }

  /** Whether this node has a change or an event that some listeners have yet to get. */
  abstract get pending(): boolean;

  push(value: unknown): void {
    if (this.completed) return;
    if (this.intercept) this.intercept(value);
    else this.take(value);
  }

  abstract take(value: unknown): void;

  /** Pushes what a link's reducer makes of a value. */
  abstract reduce(reducer: (...values: unknown[]) => unknown, value: unknown): void;

  /** Called for each new listener. */
  abstract greet(link: Link): void;

  /** Takes what comes out of the `manage` operators. */
  protected abstract release(value: unknown): void;

  manage(operators: Operator[]): void {
    this.assertAlive();
    if (this.initializedIn && !this.initializing) throw misuse('late-manage', this);

    const earlier = this.managed;
    earlier?.unsubscribe();
    const managed = new Pipeline(this, [...(earlier?.operators ?? []), ...operators], value =>
      this.release(value),
    );
    this.managed = managed;
    this.defer(SOURCES, () => managed.start());
  }

  /** Subscribes to a foreign observable, and ranks this node after the items that one is made of. */
  feed(subscribe: () => void): void {
    const outer = feeding;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- read by the streams it reaches
    feeding = this;
    subscribe();
    feeding = outer;
  }

  upstream(): SourceNode[] {
    const sources = this.driver ? [this.driver] : [];
    this.opened?.forEach(resource => resource instanceof Link && sources.push(resource.source));
    return sources;
  }

  /** The nodes that have this one as their `driver`. */
  driven(): SourceNode[] {
    const siblings = this.owner?.requests ? this.owner.children : [];
    return siblings
      .filter(node => node instanceof SourceNode)
      .filter(({driver}) => driver === this);
  }

  override complete(): void {
    super.complete();
    while (this.first) this.first.end();
  }

  /** A link that only orders a flush. It makes no cycle: `withLatestFrom` may look downstream. */
  #precede(target: SourceNode): Unsubscribable {
    const link = new Link(this, target, noop);
    link.lazy = true;
    if (target !== this && !ancestorsOf([this]).includes(target)) link.open();
    return link;
  }
}
