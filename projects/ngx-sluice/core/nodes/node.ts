import type {Unsubscribable} from 'rxjs';
import {guard} from '../errors/guard';
import {misuse} from '../errors/misuse';
import type {Named} from '../errors/names';
import {report} from '../errors/report';
import type {Scope, Scoped} from '../host/scope';
import {initializationId, initializing, inStage, type Stage} from '../scheduling/initialization';
import {type Bag, EMPTY_BAG, withMember, withoutMember} from '../values/bag';

/** The public object in front of a node. Owners go through it, so that subclasses can override. */
export interface Facade {
  initialize(): unknown;
  complete(): unknown;
}

/** A store or a group, as the nodes that it owns know it. */
export interface Owner extends Node {
  children: Node[];
  /** Whether new items still become its children. */
  collecting: boolean;
  readonly isStore: boolean | undefined;
  /** Whether some children depend on a sibling without a link. */
  hasInnerDependencies: boolean | undefined;
  adopt(child: Node): void;
}

/**
 * The lifecycle behind every item and store.
 *
 * In nodes and links, a field that most of them come to have is initialized, even to `undefined`, so
 * that V8 gives them one layout. The other fields take no memory until they are set.
 */
export class Node implements Named, Scoped {
  /** A node whose public object is made on first use stands in for it until then. */
  item: Facade = this;
  /** What `named` was given. */
  name: string | undefined;
  owner: Owner | undefined = undefined;
  /** Only a store has one. */
  protected ownScope: Scope | undefined;
  /** The id of the initialization that this node was part of, and 0 before that. */
  initializedIn = 0;
  hasCompleted = false;
  /** What ends with this node: the links into it, its subscriptions and its effects. */
  resources: Bag<Unsubscribable> = EMPTY_BAG;
  /** What is to run at initialization. */
  callbacks: (() => void)[] | undefined = undefined;

  get scope(): Scope | undefined {
    return this.ownScope ?? this.owner?.scope;
  }

  /** Whether the initialization that this node is part of is still under way. */
  get initializing(): boolean {
    return this.initializedIn === initializationId();
  }

  /** Whether some of its wiring has yet to run. */
  get awaitsInitialization(): boolean {
    return !!this.callbacks;
  }

  /** Whether this node, or an owner that has yet to get to it, has completed. */
  get ending(): boolean {
    return this.hasCompleted || !!this.owner?.ending;
  }

  report(error: unknown): void {
    report(error, this);
  }

  /** Runs user code whose failure must not stop the work around it. */
  guard<T>(action: () => T): T | undefined {
    return guard(action, this);
  }

  assertAlive(): void {
    if (this.hasCompleted) throw misuse('completed', this);
  }

  /** Runs `callback` at initialization, or at once if that is over. */
  onInit(callback: () => void): void {
    this.callbacks ??= [];
    this.callbacks.push(callback);
    if (this.initializedIn) initializing(() => runCallbacks(this));
  }

  /** Runs `step` in a stage of this node's initialization, or of a new one if that is over. */
  inStage(stage: Stage, step: () => void): void {
    if (this.initializedIn) inStage(stage, step);
    else this.onInit(() => inStage(stage, step));
  }

  initialize(): void {
    if (this.initializedIn || this.hasCompleted) return;
    initializing(id => {
      this.initializedIn = id;
      try {
        this.wire();
      } catch (error) {
        // Half wired, it would run requests for an owner that nobody will get to destroy.
        this.item.complete();
        throw error;
      }
    });
  }

  /** Initializes on first use, along with the groups whose `onInit` may configure this node. */
  wake(): void {
    if (this.initializedIn) return;
    let outermost = this.item;
    for (let owner = this.owner; owner; owner = owner.owner) {
      if (owner.collecting) return;
      if (!owner.isStore && owner.awaitsInitialization) outermost = owner.item;
    }
    outermost.initialize();
  }

  hold(resource: Unsubscribable): void {
    this.resources = withMember(this.resources, resource);
  }

  /** Forgets a resource that has ended by itself. */
  release(resource: Unsubscribable): void {
    this.resources = withoutMember(this.resources, resource);
  }

  complete(): void {
    if (this.hasCompleted) return;
    const {resources} = this;
    this.hasCompleted = true;
    this.callbacks = undefined;
    this.resources = EMPTY_BAG;
    for (const resource of resources) this.guard(() => resource.unsubscribe());
  }

  runInScope(callback: () => void): void {
    const scope = this.scope;
    if (scope) scope.enter(callback);
    else callback();
  }

  protected wire(): void {
    runCallbacks(this);
  }
}

function runCallbacks(node: Node): void {
  const {callbacks} = node;
  if (!callbacks) return;
  node.callbacks = undefined;
  node.runInScope(() => {
    for (const callback of callbacks) callback();
  });
}
