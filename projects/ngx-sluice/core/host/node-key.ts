import {warnOfSecondCopy} from './copies';

declare const ngDevMode: unknown;

// On loading, because a copy that serves only queries may never create an item.
if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfSecondCopy();

/** The key under which a public object keeps its node, so that no name is taken on users' classes. */
export const NODE = /* @__PURE__ */ Symbol();

/** The node behind a store, an item, a read-only view or an item's `$`. */
export function findNode(value: unknown): unknown {
  return (value as {[NODE]?: unknown} | null | undefined)?.[NODE];
}

export function withNode<T extends object>(facade: T, node: object): T {
  (facade as {[NODE]?: object})[NODE] = node;
  return facade;
}
