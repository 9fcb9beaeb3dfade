import {AbstractItem} from '../items/abstract-item';
import {nodeOf} from '../items/lifecycle';
import {GroupNode} from '../nodes/group-node';
import {startCollecting} from '../nodes/ownership';

/**
 * The base of custom groups: declare items as fields, end them with `markAsReady()`, and wire them
 * in `executeInnerDeferredActions()`.
 */
export abstract class AbstractGroup extends AbstractItem {
  constructor() {
    const node = new GroupNode();
    super(node);
    startCollecting(node);
    if (this.executeInnerDeferredActions !== AbstractGroup.prototype.executeInnerDeferredActions) {
      node.wireChildren = () => this.executeInnerDeferredActions();
    }
  }

  /** Runs `callback` once, at initialization. It gets the group twice, so one can be destructured. */
  override onInit(callback: (group: this, sameGroup: this) => void): this {
    return super.onInit(() => callback(this, this));
  }

  /** Stops collecting: items created from now on belong to someone else. */
  markAsReady(): this {
    nodeOf<GroupNode>(this).endCollection();
    return this;
  }

  /** Wires the group's items, at initialization. */
  protected executeInnerDeferredActions(): void {
    // Most groups have nothing to wire.
  }
}
