// Decides which store or group owns a new item.

import {misuse} from '../errors/misuse';
import {findNode} from '../host/node-key';
import type {Node, Owner} from './node';
import {warnOfStrayItems} from './warnings';

declare const ngDevMode: unknown;

/** A store whose base class has called `markAsReady()`, so that a subclass may still add items. */
interface ReadyStore {
  readonly store: Owner;
  /** How many collectors were open around it. */
  readonly depth: number;
  /** The items created since then, each with the owner that it was given. */
  readonly lateItems: Map<Node, Owner | undefined>;
}

/** The groups and stores that are collecting items, innermost last. */
const collectors: Owner[] = [];
const readyStores: ReadyStore[] = [];

export function startCollecting(group: Owner): void {
  collectors.push(group);
  // A constructor that throws never reaches `markAsReady`.
  void Promise.resolve().then(endAllCollection);
}

/** Gives a new item to the innermost collector that shares its lifetime. */
export function collect(node: Node): void {
  if (node.owner) return;
  const depth = collectors.length;
  const owner = collectors.findLast(({scope}, index) =>
    scope ? scope.isCurrent() : index === depth - 1,
  );
  owner?.adopt(node);

  // A subclass may have created other stores that are ready too, so each of them takes note.
  for (const ready of readyStores) {
    if (depth <= ready.depth && (ready.store.scope?.isCurrent() ?? true)) {
      ready.lateItems.set(node, node.owner);
    }
  }
}

/** Throws if something that was created inside the group is still collecting. */
export function stopCollecting(group: Owner): void {
  if (!group.collecting) return;
  // An array that has grown keeps room for 17 items, which a copy does not.
  group.children = group.children.slice();
  const [, ...unfinished] = closeFrom(collectors.lastIndexOf(group));
  if (unfinished.length) throw misuse('still-collecting', unfinished[0]);
}

/** Stops collecting for a group that has completed, and leaves those inside it open. */
export function abandonCollecting(group: Owner): void {
  if (group.collecting) collectors.splice(collectors.lastIndexOf(group), 1);
  group.collecting = false;
}

export function expectLateItems(store: Owner): void {
  readyStores.push({store, depth: collectors.length, lateItems: new Map()});
}

/**
 * Gives a store the items that its subclass has added. Unless its constructor has run until now,
 * others may have created items too, and only those in its public fields are its own.
 * Returns whether it was expecting any.
 */
export function adoptLateItems(store: Owner, mayBeConstructing: boolean): boolean {
  const index = readyStores.findLastIndex(ready => ready.store === store);
  if (index < 0) return false;
  const [{lateItems}] = readyStores.splice(index, 1);
  const fields = publicFieldsOf(store);

  for (const [node, owner] of lateItems) {
    if (node.owner !== owner) continue;
    const isOwn = fields.includes(node) || (mayBeConstructing && !hasReturned(store, node));
    if (!isOwn) continue;
    owner?.children.splice(owner.children.lastIndexOf(node), 1);
    node.owner = undefined;
    store.adopt(node);
  }
  if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfStrayItems(store, [...lateItems.keys()]);
  return true;
}

/** Once the store or its late item is a field of the store around it, the constructor has returned. */
function hasReturned(store: Owner, lateItem: Node): boolean {
  return publicFieldsOf(lateItem.owner).some(field => field === store || field === lateItem);
}

function publicFieldsOf(group: Owner | undefined): unknown[] {
  return Object.values(group?.item ?? {}).map(findNode);
}

function endAllCollection(): void {
  closeFrom(0);
  for (const {store} of readyStores.toReversed()) adoptLateItems(store, false);
}

function closeFrom(index: number): Owner[] {
  const closed = collectors.splice(index);
  for (const collector of closed) collector.collecting = false;
  return closed;
}
