import {GroupNode} from '../engine/group-node';
import {untrack} from '../engine/host';
import {Link} from '../engine/link';
import type {Node} from '../engine/node';
import {StateNode} from '../engine/state-node';
import {nodeOf} from '../items/lifecycle';
import type {AbstractGroup} from './abstract-group';
import type {Store} from './store';

/** Resets every state in a store or group, cancels its requests and clears their caches. */
export function resetStore(storeOrGroup: Store | AbstractGroup): void {
  untrack(() => reset(nodeOf(storeOrGroup)));
}

/** Not a method of the nodes, so that it is shaken out with `resetStore`. */
function reset(node: Node): void {
  if (node instanceof GroupNode) {
    node.requests?.reset();
    for (const child of node.children) reset(child);
  } else if (node instanceof StateNode) {
    node.push(node.initial);
    deriveAgain(node);
  }
}

/** A state that follows other states alone is derived again, even if those don't change. */
function deriveAgain(state: StateNode): void {
  if (!state.upstream().every(source => source instanceof StateNode)) return;
  for (const link of state.opened ?? []) {
    if (link instanceof Link && link.source instanceof StateNode) link.source.offer(link, true);
  }
}
