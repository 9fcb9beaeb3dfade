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

/** Everything that feeds one of `nodes`, directly or not. */
export function ancestorsOf(nodes: SourceNode[]): Set<SourceNode> {
  const ancestors = new Set(nodes.flatMap(node => node.upstream()));
  for (const node of ancestors) for (const source of node.upstream()) ancestors.add(source);
  return ancestors;
}

/** Keeps `target` ranked above a source that it has just been linked to. */
export function rankAfter(target: SourceNode, source: SourceNode): void {
  if (!target.rank || rankOf(source) < target.rank) return;

  const stack = [target];
  for (let node; (node = stack.pop());) {
    if (!node.rank) continue;
    node.rank = 0;
    for (let link = node.first; link; link = link.next) if (link.target) stack.push(link.target);
    stack.push(...(node.drives ?? []));
  }
}
