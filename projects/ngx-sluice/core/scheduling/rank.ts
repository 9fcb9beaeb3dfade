/**
 * A vertex of the graph. Ranks are computed on demand, so that wiring stays linear in any order. All
 * walks are iterative, because chains can be long.
 */
export interface Ranked {
  /** Above the rank of everything upstream, or 0 while it is unknown. */
  rank: number;
  /** What feeds it directly. */
  dependencies(): Ranked[];
  /** What it feeds directly, with `undefined` for each subscriber that is no vertex. */
  dependents(): Iterable<Ranked | undefined>;
}

export const upstream = (node: Ranked): Ranked[] => node.dependencies();

const VISITING = -1;

export function rankOf(start: Ranked): number {
  if (start.rank) return start.rank;

  const stack = [start];
  while (stack.length) {
    const node = stack[stack.length - 1];
    if (node.rank > 0) {
      stack.pop();
    } else if (node.rank === VISITING) {
      // A source that is still being visited closes a cycle, and does not count.
      node.rank = node.dependencies().reduce((highest, {rank}) => Math.max(highest, rank), 0) + 1;
    } else {
      node.rank = VISITING;
      for (const source of node.dependencies()) if (!source.rank) stack.push(source);
    }
  }
  return start.rank;
}

/** Keeps `target` ranked above a source that it has just been linked to. */
export function rankAfter(target: Ranked, source: Ranked): void {
  if (!target.rank || rankOf(source) < target.rank) return;

  const stale: (Ranked | undefined)[] = [target];
  for (const node of stale) {
    if (!node?.rank) continue;
    node.rank = 0;
    for (const next of node.dependents()) stale.push(next);
  }
}

/**
 * Yields the far end of every link that leads on from `nodes`, without going past `known` ones. A
 * link to a plain subscriber takes a step too, so that no step is long.
 */
export function* walk(
  nodes: Ranked[],
  neighbours: (node: Ranked) => Iterable<Ranked | undefined>,
  known = new Set<unknown>(),
): Generator<Ranked | undefined> {
  const found: (Ranked | undefined)[] = [...nodes];
  for (const node of found) {
    if (!node) continue;
    for (const next of neighbours(node)) {
      if (!known.has(next)) found.push(next);
      known.add(next);
      yield next;
    }
  }
}

/**
 * Whether `from` is `to`, or feeds it, directly or not. It searches from both ends and stops when
 * either runs out, so joining two chains costs as much as the shorter one.
 */
export function leadsTo(from: Ranked, to: Ranked): boolean {
  const below = walk([from], node => node.dependents());
  for (const node of walk([to], upstream)) {
    const step = below.next();
    if (node === from || step.value === to) return true;
    if (step.done) break;
  }
  return from === to;
}
