import {
  type AbstractGroup,
  SluiceError,
  type Store,
  type ɵInspected,
  ɵinspector,
} from 'ngx-sluice/core';
import {childrenOf, pathOf} from './names';

/**
 * Draws an initialized store or group as a Mermaid flowchart: states are round, emitters are square
 * and groups are subgraphs. An arrow is a link, and a dotted one is a group's own doing.
 */
export function storeGraph(store: Store | AbstractGroup): string {
  const root = ɵinspector.inspect(store);
  assertWired(root);

  const lines = ['flowchart LR'];
  const ids = new Map<ɵInspected, string>();
  const draw = (node: ɵInspected, name: string, indent = '  '): string => {
    const id = `n${ids.size}`;
    const label = `"${escape(name)}"`;
    ids.set(node, id);
    if (ɵinspector.isGroup(node)) {
      lines.push(`${indent}subgraph ${id} [${label}]`);
      childrenOf(node).forEach((childName, child) => draw(child, childName, `${indent}  `));
      lines.push(`${indent}end`);
    } else {
      lines.push(indent + id + (ɵinspector.isState(node) ? `([${label}])` : `[${label}]`));
    }
    return id;
  };
  draw(root, ɵinspector.nameOf(root));

  // Items that belong to someone else are drawn outside, when an arrow first needs them.
  const idOf = (node: ɵInspected): string => ids.get(node) ?? draw(node, pathOf(node));
  const arrows = new Set<string>();
  const own = new Set(ids.keys());
  for (const node of [...own].filter(ɵinspector.isSource)) {
    // The sibling that a group has it follow comes first, and may be linked as well.
    node.dependencies().forEach((source, index) => {
      const arrow = node.innerDependency && !index ? '-.->' : '-->';
      arrows.add(`  ${idOf(source)} ${arrow} ${idOf(node)}`);
    });
    for (const target of node.dependents()) {
      if (target && !own.has(target)) arrows.add(`  ${idOf(node)} --> ${idOf(target)}`);
    }
  }
  return [...lines, ...arrows].join('\n');
}

/** Without its links a store would be drawn wrong, and initializing it here could start requests. */
function assertWired(store: ɵInspected): void {
  if (store.hasCompleted) {
    throw new SluiceError(
      'completed',
      `${pathOf(store)} has completed, so it has no links to draw.`,
    );
  }
  if (!store.initializedIn) {
    throw new SluiceError(
      'not-initialized',
      `${pathOf(store)} has no links to draw yet. Provide it with provideNgStore(), or call initialize().`,
    );
  }
}

/**
 * Even in quotes, Mermaid reads HTML, Markdown and `direction TB`. So only letters and digits stay
 * as they are, with a single space, dot or underscore between them.
 */
function escape(name: string): string {
  return (name || ' ').replace(
    /[^\p{L}\p{N} ._]|(?<![\p{L}\p{N}])[ ._]|[ ._](?![\p{L}\p{N}])|(?<=direction) /gu,
    character => `#${character.codePointAt(0) ?? 0};`,
  );
}
