// Warnings about items that never start. Only development builds call these.

import {describe} from '../errors/names';
import {findNode} from '../host/node-key';
import type {GroupNode} from './group-node';
import type {Link} from './link';
import type {Node} from './node';

/** The nodes that were given an `onInit`. Without one, an item on its own has nothing to lose. */
const configured = /* @__PURE__ */ new WeakSet<Node>();
const warned = /* @__PURE__ */ new WeakSet<Node>();

const SUBCLASS_REMEDY =
  "If it is a store's field, declare it before markAsReady() and initialize(), or end a subclass's fields with markAsReady() too.";

export function noteOnInit(node: Node): void {
  configured.add(node);
}

/** Warns if an event did not get where its links lead, for want of initialization. */
export function warnOfLostEvent(emitter: Node): void {
  const store = storeOf(emitter);
  warnOfIdle(store && isIdle(store) ? store : findBlocker(emitter), 'emitted', emitter);
}

/** The same for a write. A state keeps its value, so it is enough to initialize in the same tick. */
export function warnOfUnheardWrite(state: Node): void {
  const blocker = findBlocker(state);
  // A constructor may well write before its owner initializes the store, however much later.
  if (!blocker || warned.has(blocker) || isCollecting(blocker)) return;
  void Promise.resolve().then(() => warnOfIdle(findBlocker(state), 'changed', state));
}

/** Warns of items that came after a store was ready, if nobody initializes them in this tick. */
export function warnOfStrayItems(store: GroupNode, nodes: Node[]): void {
  if (nodes.length) void Promise.resolve().then(() => warnIfStray(store, nodes));
}

/** The same for a store's public fields, which a subclass may add even after `initialize()`. */
export function warnOfStrayFields(store: GroupNode): void {
  const known = new Set(Object.keys(store.item));
  void Promise.resolve().then(() => {
    const added = Object.entries(store.item).filter(([key]) => !known.has(key));
    warnIfStray(
      store,
      added.flatMap(([, value]) => (findNode(value) as Node | undefined) ?? []),
    );
  });
}

function warnIfStray(store: GroupNode, nodes: Node[]): void {
  for (const node of nodes) {
    if (node.owner || !isIdle(node) || !configured.has(node) || store.hasCompleted) continue;
    warnOnce(
      node,
      `${describe(node)} was created after ${describe(store)} was ready, and was never initialized. ${SUBCLASS_REMEDY}`,
    );
  }
}

function warnOfIdle(blocker: Node | undefined, verb: string, node: Node): void {
  if (!blocker || warned.has(blocker)) return;
  const remedy =
    storeOf(blocker) === blocker
      ? 'Provide it with provideNgStore(), or call initialize().'
      : `Call initialize() on it. ${SUBCLASS_REMEDY}`;
  warnOnce(
    blocker,
    `${describe(node)} ${verb}, but ${describe(blocker)} was never initialized. ${remedy}`,
  );
}

function warnOnce(node: Node, message: string): void {
  if (!warned.has(node)) console.warn(message);
  warned.add(node);
}

/** The store, group or item whose initialization the node's values are waiting for. */
function findBlocker(node: Node): Node | undefined {
  const root = rootOf(node);
  if (isIdle(root) && hasWaitingWiring(root)) return root;
  // A source holds the links that wait for their target.
  for (const {target} of node.resources as Iterable<Partial<Link>>) {
    if (!target || target === node) continue;
    const targetRoot = rootOf(target);
    if (isIdle(target) && (targetRoot !== target || configured.has(target))) return targetRoot;
  }
  return undefined;
}

function hasWaitingWiring(node: Node): boolean {
  if (!isIdle(node)) return false;
  const isFed = [...(node.resources as Iterable<Partial<Link>>)].some(
    ({target}) => target === node,
  );
  if ((node.awaitsInitialization || isFed) && (node.owner || configured.has(node))) return true;
  return !!(node as Partial<GroupNode>).children?.some(hasWaitingWiring);
}

function isIdle(node: Node): boolean {
  return !node.initializedIn && !node.hasCompleted;
}

function isCollecting(node: Node): boolean {
  return !!(node as Partial<GroupNode>).collecting;
}

function rootOf(node: Node): Node {
  return node.owner ? rootOf(node.owner) : node;
}

function storeOf(node: Node): Node | undefined {
  const root = rootOf(node);
  return (root as Partial<GroupNode>).isStore ? root : undefined;
}
