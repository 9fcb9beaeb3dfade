import type {Unsubscribable} from 'rxjs';
import {misuse} from '../errors/misuse';
import {guard, report} from '../errors/report';
import type {GroupNode} from './group-node';
import type {Scope} from './host';
import {initialization, initializing, inStage, type Stage} from './initialization';

/** The public object in front of a node. Owners go through it, so that subclasses can override. */
export interface Facade {
  initialize(): unknown;
  complete(): unknown;
}

/** The lifecycle behind every item and store. */
export class Node {
  /** The node stands in for an item that has not been made. */
  item: Facade = this;
  name: string | undefined;
  owner: GroupNode | undefined;
  /** The id of the initialization that this node was part of; 0 before it. */
  initializedIn = 0;
  completed = false;
  /** What ends with this node: the links into it, its subscriptions and its effects. */
  opened: Set<Unsubscribable> | undefined;
  /** What runs at initialization. */
  callbacks: (() => void)[] | undefined;

  get scope(): Scope | undefined {
    return this.owner?.scope;
  }

  /** Whether the initialization that this node is part of is still under way. */
  get initializing(): boolean {
    return this.initializedIn === initialization?.id;
  }

  /** Whether this node, or an owner that has yet to get to it, has completed. */
  get ending(): boolean {
    return this.completed || !!this.owner?.ending;
  }

  get owned(): boolean {
    return !!this.owner;
  }

  report(error: unknown): void {
    report(error, this);
  }

  assertAlive(): void {
    if (this.completed) throw misuse('completed', this);
  }

  onInit(callback: () => void): void {
    (this.callbacks ??= []).push(callback);
    if (this.initializedIn) initializing(() => runCallbacks(this));
  }

  /** Runs `step` in a stage of this node's initialization, or at once if that is over. */
  defer(stage: Stage, step: () => void): void {
    const enqueue = (): void => inStage(stage, step);
    if (this.initializedIn) enqueue();
    else this.onInit(enqueue);
  }

  initialize(): void {
    if (this.initializedIn || this.completed) return;
    initializing(({id}) => {
      this.initializedIn = id;
      this.wire();
    });
  }

  /** Initializes on first use, along with the groups whose `onInit` may configure this node. */
  wake(): void {
    if (this.initializedIn) return;
    let outermost = this.item;
    for (let owner = this.owner; owner; owner = owner.owner) {
      if (owner.collecting) return;
      if (!owner.isStore && (owner.callbacks ?? owner.wireChildren)) outermost = owner.item;
    }
    outermost.initialize();
  }

  hold(resource: Unsubscribable): void {
    (this.opened ??= new Set()).add(resource);
  }

  complete(): void {
    if (this.completed) return;
    this.completed = true;
    this.callbacks = undefined;
    this.opened?.forEach(resource => guard(this, () => resource.unsubscribe()));
    this.opened = undefined;
  }

  runInScope(callback: () => void): void {
    const scope = this.scope;
    if (scope) scope.run(callback);
    else callback();
  }

  protected wire(): void {
    runCallbacks(this);
  }
}

function runCallbacks(node: Node): void {
  const {callbacks} = node;
  node.callbacks = undefined;
  if (callbacks) node.runInScope(() => callbacks.forEach(callback => callback()));
}
