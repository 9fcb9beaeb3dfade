import {Lifecycle, nodeOf} from '../items/lifecycle';
import {startCollecting} from '../nodes/ownership';
import {StoreNode} from '../nodes/store-node';

/**
 * Owns the items declared as its fields, `#private` ones included.
 *
 * @example
 * class CounterStore extends Store {
 *   readonly count = state(0);
 *   readonly add = emitter<number>(add => add.transmit(this.count, (n, count) => count + n));
 *   readonly #ready = this.markAsReady();
 * }
 */
export abstract class Store extends Lifecycle {
  constructor() {
    const node = new StoreNode();
    super(node);
    node.attach(undefined, Store);
    startCollecting(node);
  }

  /** Wires and starts all items. `beforeInit` runs first, and may still configure them. */
  override initialize(beforeInit?: (store: this) => void): this {
    if (beforeInit && !this.isInitialized()) {
      nodeOf<StoreNode>(this).beforeInit = () => beforeInit(this);
    }
    return super.initialize();
  }

  /** Stops collecting. Items created from now on belong to someone else, unless a subclass adds them. */
  markAsReady(): this {
    nodeOf<StoreNode>(this).endCollection();
    return this;
  }
}
