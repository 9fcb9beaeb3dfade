/**
 * The order of the keys of two lists that both come from `base`. The side that has reordered leads,
 * and `mine` if both have. The other side's own rows follow the row that they follow there.
 */
export function mergeOrder<K>(base: readonly K[], mine: readonly K[], theirs: readonly K[]): K[] {
  return isReordered(base, mine) ? weave(mine, theirs) : weave(theirs, mine);
}

function isReordered<K>(base: readonly K[], side: readonly K[]): boolean {
  const ranks = new Map(base.map((key, rank) => [key, rank]));
  const kept = side.flatMap(key => ranks.get(key) ?? []);
  return kept.some((rank, index) => index > 0 && rank < kept[index - 1]);
}

function weave<K>(leading: readonly K[], other: readonly K[]): K[] {
  const placed = new Set(leading);
  const followers = new Map<K, K[]>();
  const first: K[] = [];
  // What was added at the end stays at the end, wherever the row before it has gone.
  const end = other.findLastIndex(key => placed.has(key)) + 1;

  let run = first;
  for (const key of other.slice(0, end)) {
    if (placed.has(key)) {
      run = [];
      followers.set(key, run);
    } else {
      run.push(key);
    }
  }
  const middle = leading.flatMap(key => [key, ...(followers.get(key) ?? [])]);
  return [...first, ...middle, ...other.slice(end)];
}
