import {type ɵInspected, type ɵInspectedGroup, ɵinspector} from 'ngx-sluice/core';

/** A node's own name, numbered if that is taken: `Store`, `Store#2`. */
export function uniqueName(node: ɵInspected, taken: {has(name: string): boolean}): string {
  const base = ɵinspector.nameOf(node);
  let name = base;
  for (let count = 2; taken.has(name); count++) name = `${base}#${count}`;
  return name;
}

/** A group's items by a name of their own, without those that a named group has taken over. */
export function childrenOf(group: ɵInspectedGroup): Map<ɵInspected, string> {
  const children = new Map<ɵInspected, string>();
  const taken = new Set<string>();
  for (const child of group.children) {
    if (child.owner !== group || children.has(child)) continue;
    const name = uniqueName(child, taken);
    taken.add(name);
    children.set(child, name);
  }
  return children;
}

/** A node's full name, from its outermost owner or the first one that `rootName` knows. */
export function pathOf(
  node: ɵInspected,
  rootName?: (node: ɵInspected) => string | undefined,
): string {
  const known = rootName?.(node);
  if (known !== undefined) return known;

  const {owner} = node;
  if (!owner) return ɵinspector.nameOf(node);
  const name = childrenOf(owner).get(node) ?? ɵinspector.nameOf(node);
  return `${pathOf(owner, rootName)}.${name}`;
}
