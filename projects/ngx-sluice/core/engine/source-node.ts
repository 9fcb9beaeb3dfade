import type {Observable, OperatorFunction} from 'rxjs';
import {misuse} from '../errors/misuse';
import {Stage} from './initialization';
import {Link} from './link';
import {Node} from './node';
import {Pipeline} from './pipeline';
import {createStream} from './stream';

export type Operator = OperatorFunction<unknown, unknown>;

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
    return (this.#stream ??= createStream(this));
  }

  /** Whether this node has a change or an event that some listeners have yet to get. */
  abstract get pending(): boolean;

  push(value: unknown): void {
    if (this.completed) return;
    if (this.intercept) this.intercept(value);
    else this.take(value);
  }

  dependOn(sibling: SourceNode): void {
    this.driver = sibling;
  }

  redirectWrites(write: (value: unknown) => void): void {
    this.intercept = write;
  }

  accept(value: unknown): void {
    this.take(value);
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
    this.defer(Stage.SOURCES, () => managed.start());
  }

  upstream(): SourceNode[] {
    const sources = this.driver ? [this.driver] : [];
    this.opened?.forEach(resource => resource instanceof Link && sources.push(resource.source));
    return sources;
  }

  /** The target of each link from here, if it has one, and the nodes that this one drives. */
  *downstream(): Generator<SourceNode | undefined> {
    for (let link = this.first; link; link = link.next) yield link.target;
    for (const sibling of this.owner?.requests ? this.owner.children : []) {
      if (sibling instanceof SourceNode && sibling.driver === this) yield sibling;
    }
  }

  override complete(): void {
    super.complete();
    while (this.first) this.first.end();
  }
}
