import type {Unsubscribable} from 'rxjs';
import {type Lifecycle, nodeOf} from './items/lifecycle';

/** What the package's other entry points may do with an item or a store, beyond its public API. */
export interface ItemHandle {
  /** Whether a store or a group will initialize and complete it. */
  readonly owned: boolean;
  /** Hands an error to the handler of the item's store. */
  report(error: unknown): void;
  /** Ends `resource` when the item completes. */
  hold(resource: Unsubscribable): void;
  /** Orders the item after a sibling whose changes its group passes on without a link. */
  dependOn(sibling: ItemHandle): void;
}

/** The same for a state. */
export interface StateHandle<T> extends ItemHandle {
  /** The present value. Reading it is not tracked. */
  readonly value: T;
  /** Sends every write, from users and from links, to `write`. The state then changes by `accept`. */
  redirectWrites(write: (value: T) => void): void;
  /** Changes the value, past any redirection. */
  accept(value: T): void;
}

export function handleOf<T>(state: Lifecycle & {get(): T}): StateHandle<T>;
export function handleOf(item: Lifecycle): ItemHandle;
export function handleOf(item: Lifecycle): ItemHandle {
  return nodeOf(item) as unknown as ItemHandle;
}
