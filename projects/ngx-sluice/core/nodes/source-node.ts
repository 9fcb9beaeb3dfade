import type {Observable} from 'rxjs';
import {misuse} from '../errors/misuse';
import {Stage} from '../scheduling/initialization';
import type {Ranked} from '../scheduling/rank';
import {Link} from './link';
import {Node} from './node';
import {type Operator, Pipeline} from './pipeline';

/** What emitters and states share. Nodes are untyped: the public classes carry the types. */
export abstract class SourceNode extends Node implements Ranked {
  /** The ends of the list of links that it feeds, in the order they were opened. */
  first: Link | undefined;
  last: Link | undefined;
  /** Grows with each emission or change. */
  version = 0;
  rank = 0;
  /** The sibling whose changes its group passes on to this node, without a link. */
  innerDependency: SourceNode | undefined;
  /** The operators given to `manage`. */
  operators: Pipeline | undefined;
  /** Its `$`, once that has been asked for. */
  stream: Observable<unknown> | undefined;

  /** Whether it has a change or an event that some links have yet to get. */
  abstract get pending(): boolean;

  /** Takes a value from a user or from a link. */
  abstract write(value: unknown): void;

  /** Writes what a link's reducer makes of a value. */
  abstract reduce(reducer: (...values: unknown[]) => unknown, value: unknown): void;

  /** Asked once for each link that is made. */
  abstract replaysToNextLink(): boolean;

  abstract linkOpened(link: Link): void;

  /** Takes what comes out of the `manage` operators. */
  protected abstract managed(value: unknown): void;

  manage(operators: Operator[]): void {
    this.assertAlive();
    if (this.initializedIn && !this.initializing) throw misuse('late-manage', this);

    const earlier = this.operators;
    earlier?.unsubscribe();
    const pipeline = new Pipeline(this, [...(earlier?.operators ?? []), ...operators], value =>
      this.managed(value),
    );
    this.operators = pipeline;
    this.inStage(Stage.SOURCES, () => pipeline.start());
  }

  dependOn(sibling: SourceNode): void {
    this.innerDependency = sibling;
    if (sibling.owner) sibling.owner.hasInnerDependencies = true;
  }

  dependencies(): SourceNode[] {
    const sources = this.innerDependency ? [this.innerDependency] : [];
    for (const resource of this.resources) {
      if (resource instanceof Link) sources.push(resource.source);
    }
    return sources;
  }

  *dependents(): Generator<SourceNode | undefined> {
    for (let link = this.first; link; link = link.next) yield link.target;
    for (const sibling of this.owner?.hasInnerDependencies ? this.owner.children : []) {
      if (sibling instanceof SourceNode && sibling.innerDependency === this) yield sibling;
    }
  }

  override complete(): void {
    super.complete();
    while (this.first) this.first.end();
  }
}
