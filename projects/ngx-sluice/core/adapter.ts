// What the package's other entry points may do with an item, beyond its public API. The nodes
// implement these interfaces, so a handle costs nothing.

import type {Subject, Unsubscribable} from 'rxjs';
import type {Scope} from './host/scope';
import {type Lifecycle, nodeOf} from './items/lifecycle';

export interface ItemHandle {
  /** The store or group that will initialize and complete it, if any. */
  readonly owner: object | undefined;
  readonly hasCompleted: boolean;
  /** That of the item's store, if it has one. */
  readonly scope: Scope | undefined;
  /** Hands an error to the handler of the item's store. */
  report(error: unknown): void;
  /** Runs `action`, and reports what it throws. */
  guard<T>(action: () => T): T | undefined;
  /** Ends `resource` when the item completes. */
  hold(resource: Unsubscribable): void;
  /** Orders the item after a sibling whose changes its group passes on without a link. */
  dependOn(sibling: ItemHandle): void;
}

export interface StateHandle<T> extends ItemHandle {
  /** The present value. Reading it is not tracked. */
  readonly latest: T;
  /** Sends every write, from users and from links, to `write`. The state then changes by `accept`. */
  redirectWrites(write: (value: T) => void): void;
  /** Changes the value, past any redirection. */
  accept(value: T): void;
  /**
   * The same, for a state that only passes a value on to links and devtools. While it has neither,
   * `read` is put off until a link opens.
   */
  acceptWhenHeard(read: () => T): void;
  /** What the state's own `set` does. */
  write(value: T): void;
  /** Whether writing the value is sure to be a change, and nothing else. */
  isPlainChange(value: T): boolean;
  /** Records a change that the signal already has. */
  commit(value: T): void;
  /** Is given each change first, and may refuse it by throwing. */
  updateSignal: ((value: T) => void) | undefined;
  /** Emits during each change, once the state has it. Its first listener makes it. */
  changes: Subject<T> | undefined;
}

export interface StoreHandle extends ItemHandle {
  /** Puts the store in a framework's scope. `base` is the framework's own class of stores. */
  attach(scope: Scope, base: object): void;
}

export const handleOf: {
  <T>(state: Lifecycle & {get(): T}): StateHandle<T>;
  (item: Lifecycle): ItemHandle;
} = nodeOf;
