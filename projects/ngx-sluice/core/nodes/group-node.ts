import {Node, type Owner} from './node';
import {abandonCollecting, stopCollecting} from './ownership';

/** What runs inside a group beside its items, such as an async group's requests. */
export interface GroupController {
  complete(): void;
}

/** A node that owns others: the items created from its construction until it is ready. */
export class GroupNode extends Node implements Owner {
  children: Node[] = [];
  collecting = true;
  isStore: boolean | undefined;
  hasInnerDependencies: boolean | undefined;
  /** A custom group's own wiring. It follows `onInit`, which may configure the children. */
  wireChildren: (() => void) | undefined;
  controller: GroupController | undefined;

  override get awaitsInitialization(): boolean {
    return super.awaitsInitialization || (!!this.wireChildren && !this.initializedIn);
  }

  adopt(child: Node): void {
    this.children.push(child);
    // An item that belongs to someone else keeps its name and its error handler.
    if (!child.owner || child.owner === this.owner) child.owner = this;
  }

  endCollection(): void {
    stopCollecting(this);
  }

  override initialize(): void {
    stopCollecting(this);
    super.initialize();
  }

  override complete(): void {
    if (this.hasCompleted) return;
    abandonCollecting(this);
    super.complete();
    this.controller?.complete();
    for (const child of this.children) child.item.complete();
  }

  protected override wire(): void {
    super.wire();
    if (this.wireChildren) this.runInScope(this.wireChildren);
    for (const child of this.children) child.item.initialize();
  }
}
