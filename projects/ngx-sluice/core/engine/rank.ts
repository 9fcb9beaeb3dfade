import type {SourceNode} from './source-node';

/**
 * A node's rank is above that of everything upstream of it; 0 means unknown. Ranks are computed on
 * demand, so wiring stays linear in any order. Both walks are iterative, because chains are long.
 */

const VISITING = -1;

export function rankOf(start: SourceNode): number {
  if (start.rank) return start.rank;

  const stack = [start];
  for (let node; (node = stack.at(-1));) {
    if (node.rank > 0) {
      stack.pop();
    } else if (node.rank === VISITING) {
      // A source that is still being visited closes a cycle, and does not count.
      node.rank = node.upstream().reduce((highest, {rank}) => Math.max(highest, rank), 0) + 1;
    } else {
      node.rank = VISITING;
      for (const source of node.upstream()) if (!source.rank) stack.push(source);
    }
  }
  return start.rank;
}

/** Everything that feeds one of `nodes`, directly or not, and is not yet `known`. */
export function ancestorsOf(nodes: SourceNode[], known = new Set<SourceNode>()): SourceNode[] {
  const found = [...nodes];
  for (const node of found) {
    for (const source of node.upstream()) {
      if (!known.has(source)) found.push(source);
      known.add(source);
    }
  }
  return found.slice(nodes.length);
}

/** Keeps `target` ranked above a source that it has just been linked to. */
export function rankAfter(target: SourceNode, source: SourceNode): void {
  if (!target.rank || rankOf(source) < target.rank) return;

  const stack = [target];
  for (let node; (node = stack.pop());) {
    if (!node.rank) continue;
    node.rank = 0;
    for (let link = node.first; link; link = link.next) if (link.target) stack.push(link.target);
    stack.push(...node.driven());
  }
}
