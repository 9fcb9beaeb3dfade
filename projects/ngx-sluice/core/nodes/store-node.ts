import type {Scope} from '../host/scope';
import {Stage} from '../scheduling/initialization';
import {GroupNode} from './group-node';
import {adoptLateItems, expectLateItems} from './ownership';
import {warnOfStrayFields} from './warnings';

declare const ngDevMode: unknown;

/** Methods that a store may declare, listed in the order they run. */
export interface StoreHooks {
  /** Runs before any `onInit`, and may still configure the items. */
  beforeStoreInit?(): void;
  /** All links work by now, and every state has delivered its first value. */
  afterStoreInit?(): void;
  /** The items still work here. */
  beforeStoreComplete?(): void;
  /** All items have completed. */
  afterStoreComplete?(): void;
}

/** A group that calls its store's hooks. */
export class StoreNode extends GroupNode {
  /** Whether the store's class extends another of the user's, whose fields come before its own. */
  private isSubclass: boolean | undefined;
  beforeInit: (() => void) | undefined;
  private completing: boolean | undefined;

  /** Starts the store's life, in a framework's scope if it has one. `base` is our class of stores. */
  attach(scope: Scope | undefined, base: object): void {
    this.isStore = true;
    this.ownScope = scope;
    this.isSubclass = Object.getPrototypeOf(this.item.constructor) !== base;
  }

  override endCollection(): void {
    const wasCollecting = this.collecting;
    super.endCollection();
    // A second call comes from a subclass, or from the provider, at the end of the constructor.
    const wasExpecting = adoptLateItems(this, true);
    if (this.isSubclass && (wasCollecting || wasExpecting)) expectLateItems(this);
  }

  override initialize(): void {
    adoptLateItems(this, false);
    super.initialize();
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfStrayFields(this);
  }

  override complete(): void {
    if (this.completing) return;
    this.completing = true;
    adoptLateItems(this, false);
    this.guard(() => this.callHook('beforeStoreComplete'));
    super.complete();
    this.guard(() => this.callHook('afterStoreComplete'));
  }

  protected override wire(): void {
    this.callHook('beforeStoreInit');
    if (this.beforeInit) this.runInScope(this.beforeInit);
    super.wire();
    this.inStage(Stage.DONE, () => {
      if (!this.hasCompleted) this.callHook('afterStoreInit');
    });
  }

  private callHook(hook: keyof StoreHooks): void {
    const store = this.item as StoreHooks;
    if (store[hook]) this.runInScope(() => store[hook]?.());
  }
}
