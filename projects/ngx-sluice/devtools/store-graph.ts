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

  const chart = new Flowchart();
  chart.drawNode(root, ɵinspector.nameOf(root));

  const own = new Set(chart.nodes());
  for (const node of [...own].filter(ɵinspector.isSource)) {
    node.dependencies().forEach((source, index) => {
      // The sibling that a group has it follow comes first, and may be linked as well.
      const isInner = index === 0 && node.innerDependency !== undefined;
      chart.drawArrow(source, isInner ? '-.->' : '-->', node);
    });
    for (const target of node.dependents()) {
      if (target && !own.has(target)) chart.drawArrow(node, '-->', target);
    }
  }
  return chart.toString();
}

/** Mermaid's text for the nodes and arrows that have been drawn so far. */
class Flowchart {
  readonly #ids = new Map<ɵInspected, string>();
  readonly #lines = ['flowchart LR'];
  readonly #arrows = new Set<string>();

  nodes(): Iterable<ɵInspected> {
    return this.#ids.keys();
  }

  /** Draws a group with all its items. Returns the node's id in the chart. */
  drawNode(node: ɵInspected, name: string, indent = '  '): string {
    const id = `n${this.#ids.size}`;
    const label = `"${escape(name)}"`;
    this.#ids.set(node, id);
    if (ɵinspector.isGroup(node)) {
      this.#lines.push(`${indent}subgraph ${id} [${label}]`);
      for (const [child, childName] of childrenOf(node)) {
        this.drawNode(child, childName, `${indent}  `);
      }
      this.#lines.push(`${indent}end`);
    } else {
      const box = ɵinspector.isState(node) ? `([${label}])` : `[${label}]`;
      this.#lines.push(`${indent}${id}${box}`);
    }
    return id;
  }

  drawArrow(from: ɵInspected, arrow: '-->' | '-.->', to: ɵInspected): void {
    this.#arrows.add(`  ${this.#idOf(from)} ${arrow} ${this.#idOf(to)}`);
  }

  toString(): string {
    return [...this.#lines, ...this.#arrows].join('\n');
  }

  /** An item that belongs to someone else is drawn outside, when an arrow first needs it. */
  #idOf(node: ɵInspected): string {
    return this.#ids.get(node) ?? this.drawNode(node, pathOf(node));
  }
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
