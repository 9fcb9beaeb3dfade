// Warnings about items that never start. Only development builds call these.

import {describe, type Named} from '../errors/names';
import {findNode} from '../host/node-key';
import type {Scoped} from '../host/scope';

/** What a warning needs to know of a node. */
interface Watched extends Named, Scoped {
  readonly owner: Watched | undefined;
  readonly initializedIn: number;
  readonly hasCompleted: boolean;
  readonly awaitsInitialization: boolean;
  /** Those that have a `target` are links. */
  readonly resources: Iterable<object>;
  // Only stores and groups have these.
  readonly children?: readonly Watched[];
  readonly collecting?: boolean;
  readonly isStore?: boolean;
}

/** The nodes that were given an `onInit`. Without one, an item on its own has nothing to lose. */
const configured = /* @__PURE__ */ new WeakSet<Watched>();
const warned = /* @__PURE__ */ new WeakSet<Watched>();

const SUBCLASS_REMEDY =
  "If it is a store's field, declare it before markAsReady() and initialize(), or end a subclass's fields with markAsReady() too.";

export function noteOnInit(node: Watched): void {
  configured.add(node);
}

/** Warns if an event did not get where its links lead, for want of initialization. */
export function warnOfLostEvent(emitter: Watched): void {
  const store = storeOf(emitter);
  warnOfIdle(store && isIdle(store) ? store : findBlocker(emitter), 'emitted', emitter);
}

/** The same for a write. A state keeps its value, so it is enough to initialize in the same tick. */
export function warnOfUnheardWrite(state: Watched): void {
  const blocker = findBlocker(state);
  // A constructor may well write before its owner initializes the store, however much later.
  if (!blocker || warned.has(blocker) || blocker.collecting) return;
  void Promise.resolve().then(() => warnOfIdle(findBlocker(state), 'changed', state));
}

/** The same for the value that a state already has when it is linked into a store or a group. */
export function warnOfUnheardValue(state: Watched, target: Watched): void {
  const root = rootOf(target);
  const needsInitialization = root !== target && (root.isStore ?? configured.has(root));
  if (!needsInitialization || root === rootOf(state) || mayBeConstructing(root)) return;
  void Promise.resolve().then(() => {
    const stillWaits = isIdle(target) && targetsHeldBy(state).includes(target);
    if (stillWaits && isIdle(root)) warnOfIdle(root, `has a value for ${describe(target)}`, state);
  });
}

/** Warns of items that came after a store was ready, if nobody initializes them in this tick. */
export function warnOfStrayItems(store: Watched, nodes: Watched[]): void {
  if (nodes.length) void Promise.resolve().then(() => warnIfStray(store, nodes));
}

/** The same for a store's public fields, which a subclass may add even after `initialize()`. */
export function warnOfStrayFields(store: Watched): void {
  const known = new Set(Object.keys(store.item));
  void Promise.resolve().then(() => {
    const added = Object.entries(store.item).filter(([key]) => !known.has(key));
    warnIfStray(
      store,
      added.flatMap(([, value]) => (findNode(value) as Watched | undefined) ?? []),
    );
  });
}

function warnIfStray(store: Watched, nodes: Watched[]): void {
  for (const node of nodes) {
    if (node.owner || !isIdle(node) || !configured.has(node) || store.hasCompleted) continue;
    warnOnce(
      node,
      `${describe(node)} was created after ${describe(store)} was ready, and was never initialized. ${SUBCLASS_REMEDY}`,
    );
  }
}

function warnOfIdle(blocker: Watched | undefined, verb: string, node: Watched): void {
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

function warnOnce(node: Watched, message: string): void {
  if (!warned.has(node)) console.warn(message);
  warned.add(node);
}

/** The store, group or item whose initialization the node's values are waiting for. */
function findBlocker(node: Watched): Watched | undefined {
  const root = rootOf(node);
  if (isIdle(root) && hasWaitingWiring(root)) return root;
  for (const target of targetsHeldBy(node)) {
    if (target === node) continue;
    const targetRoot = rootOf(target);
    if (isIdle(target) && (targetRoot !== target || configured.has(target))) return targetRoot;
  }
  return undefined;
}

function hasWaitingWiring(node: Watched): boolean {
  if (!isIdle(node)) return false;
  const isFed = targetsHeldBy(node).includes(node);
  if ((node.awaitsInitialization || isFed) && (node.owner || configured.has(node))) return true;
  return !!node.children?.some(hasWaitingWiring);
}

function isIdle(node: Watched): boolean {
  return !node.initializedIn && !node.hasCompleted;
}

/** The nodes fed by the links that a node holds. A source holds those that wait for their target. */
function targetsHeldBy(node: Watched): Watched[] {
  return [...node.resources].flatMap(resource => (resource as {target?: Watched}).target ?? []);
}

function mayBeConstructing(group: Watched): boolean {
  return !!group.collecting && (group.scope?.isCurrent() ?? true);
}

function rootOf(node: Watched): Watched {
  return node.owner ? rootOf(node.owner) : node;
}

function storeOf(node: Watched): Watched | undefined {
  const root = rootOf(node);
  return root.isStore ? root : undefined;
}
