import {GroupNode} from '../engine/group-node';
import {Stage} from '../engine/initialization';
import {guard} from '../errors/report';

/** Methods that a store may declare, listed in the order they run. */
export interface StoreHooks {
  beforeStoreInit?(): void;
  /** All links work by now, and every state has delivered its first value. */
  afterStoreInit?(): void;
  /** The items still work here. */
  beforeStoreComplete?(): void;
  afterStoreComplete?(): void;
}

/** A group that calls its store's hooks. */
export class StoreNode extends GroupNode {
  override isStore = true;
  beforeInit: (() => void) | undefined;
  #completing = false;

  override complete(): void {
    if (this.#completing) return;
    this.#completing = true;
    guard(this, () => this.#call('beforeStoreComplete'));
    super.complete();
    guard(this, () => this.#call('afterStoreComplete'));
  }

  protected override wire(): void {
    this.#call('beforeStoreInit');
    if (this.beforeInit) this.runInScope(this.beforeInit);
    super.wire();
    this.defer(Stage.DONE, () => this.completed || this.#call('afterStoreInit'));
  }

  #call(hook: keyof StoreHooks): void {
    const store = this.item as StoreHooks;
    if (store[hook]) this.runInScope(() => store[hook]?.());
  }
}
