import {misuse} from '../errors/misuse';
import type {Scope} from './host';
import {Node} from './node';

/** The groups and stores that are collecting items, innermost last. */
const collectors: GroupNode[] = [];
let sweepScheduled = false;

/** A node that owns others. It collects the items created from its construction until `close`. */
export class GroupNode extends Node {
  children: Node[] = [];
  collecting = true;
  isStore = false;
  ownScope: Scope | undefined;
  /** A custom group's own wiring. It follows `onInit`, which may configure the children. */
  wireChildren: (() => void) | undefined;
  /** An async group's record of requests. */
  requests: {reset(): void; complete(): void} | undefined;

  override get scope(): Scope | undefined {
    return this.ownScope ?? super.scope;
  }

  open(): void {
    collectors.push(this);
    if (sweepScheduled) return;
    sweepScheduled = true;
    // A constructor that throws never reaches `markAsReady`.
    void Promise.resolve().then(() => {
      sweepScheduled = false;
      closeFrom(0);
    });
  }

  close(): void {
    if (!this.collecting) return;
    // An array that has grown keeps room for 17 items, which a copy does not.
    this.children = this.children.slice();
    const unfinished = closeFrom(collectors.lastIndexOf(this)).at(1);
    if (unfinished) throw misuse('still-collecting', unfinished);
  }

  adopt(child: Node): void {
    this.children.push(child);
    // An item that belongs to someone else keeps its name and its error handler.
    if (!child.owner || child.owner === this.owner) child.owner = this;
  }

  override initialize(): void {
    this.close();
    super.initialize();
  }

  override complete(): void {
    if (this.completed) return;
    if (this.collecting) collectors.splice(collectors.lastIndexOf(this), 1);
    this.collecting = false;
    super.complete();
    this.requests?.complete();
    for (const child of this.children) child.item.complete();
  }

  protected override wire(): void {
    super.wire();
    if (this.wireChildren) this.runInScope(this.wireChildren);
    for (const child of this.children) child.item.initialize();
  }
}

/** Gives a new item to the innermost collector that shares its lifetime. */
export function collect(node: Node): void {
  if (node.owner) return;
  collectors
    .findLast(({scope}, index) => (scope ? scope.isCurrent() : index === collectors.length - 1))
    ?.adopt(node);
}

function closeFrom(index: number): GroupNode[] {
  const closed = collectors.splice(index);
  for (const collector of closed) collector.collecting = false;
  return closed;
}
