import {NODE, withNode} from '../host/node-key';
import {untrack} from '../host/untrack';
import type {Node} from '../nodes/node';

/** The lifecycle that items and stores share. */
export abstract class Lifecycle {
  /** @param body A function to become the instance, for items that can be called. */
  protected constructor(node: object, body?: () => unknown) {
    const self = body ? (Object.setPrototypeOf(body, new.target.prototype) as this) : this;
    (node as Node).item = withNode(self, node);
    return self;
  }

  /** Runs `onInit` callbacks and starts all links. A second call does nothing. */
  initialize(): this {
    nodeOf(this).initialize();
    return this;
  }

  /** Ends all links and subscriptions. States keep their last value and ignore writes. */
  complete(): this {
    untrack(() => nodeOf(this).complete());
    return this;
  }

  /** Whether initialization has begun. */
  isInitialized(): boolean {
    return nodeOf(this).initializedIn > 0;
  }

  /** Whether it has completed. */
  isCompleted(): boolean {
    return nodeOf(this).hasCompleted;
  }
}

/** The node behind an item or a store. The caller knows which kind it is. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- a named cast
export function nodeOf<N extends Node = Node>(item: Lifecycle): N {
  return (item as unknown as {[NODE]: N})[NODE];
}
