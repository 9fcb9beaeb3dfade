import type {Observable} from 'rxjs';
import {misuse} from '../errors/misuse';
import {Stage} from '../scheduling/initialization';
import {Link, type LinkEnd} from './link';
import {Node} from './node';
import {type Operator, Pipeline} from './pipeline';

/** What emitters and states share. Nodes are untyped: the public classes carry the types. */
export abstract class SourceNode extends Node implements LinkEnd {
  firstLink: Link | undefined = undefined;
  lastLink: Link | undefined = undefined;
  version = 0;
  rank = 0;
  /** The sibling whose changes its group passes on to this node, without a link. */
  innerDependency: SourceNode | undefined = undefined;
  /** The operators given to `manage`. */
  operators: Pipeline | undefined;
  /** Its `$`, once that has been asked for. */
  stream: Observable<unknown> | undefined;

  abstract get pending(): boolean;

  /** The server render that it is part of. An item outside all stores goes with the one it feeds. */
  get render(): object | undefined {
    return (this.scope ?? this.firstLink?.target?.scope)?.render;
  }

  /** Takes a value from a user or from a link. */
  abstract write(value: unknown): void;

  /** Takes what comes out of the `manage` operators. */
  protected abstract managed(value: unknown): void;

  addOperators(operators: Operator[]): void {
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

  /** The links that feed it, whether they are open yet or not. */
  linksIn(): Link[] {
    return [...this.resources].filter(
      (resource): resource is Link => resource instanceof Link && resource.target === this,
    );
  }

  dependencies(): LinkEnd[] {
    const sources = this.linksIn().map(({source}) => source);
    return this.innerDependency ? [this.innerDependency, ...sources] : sources;
  }

  *dependents(): Generator<LinkEnd | undefined> {
    for (let link = this.firstLink; link; link = link.following) yield link.target;
    if (!this.owner?.hasInnerDependencies) return;
    for (const sibling of this.owner.children) {
      if (sibling instanceof SourceNode && sibling.innerDependency === this) yield sibling;
    }
  }

  override complete(): void {
    super.complete();
    while (this.firstLink) this.firstLink.unsubscribe();
  }

  protected override wire(): void {
    const waiting = this.linksIn();
    super.wire();
    // Not at once: their sources may be due for an `onInit` of their own first.
    for (const link of waiting) this.inStage(Stage.LINKS, () => link.openWithSource());
  }
}
