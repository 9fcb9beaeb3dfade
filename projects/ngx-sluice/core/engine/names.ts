import type {Node} from './node';
import {findNode} from './node-key';

/** A node's own name: the one it was given, its field in its owner, or else its class. */
export function nameOf(node: Node): string {
  const fields = Object.entries(node.owner?.item ?? {});
  return (
    node.name ??
    fields.find(([, value]) => findNode(value) === node)?.[0] ??
    // Bundlers put an underscore before the name of a class that refers to itself.
    node.item.constructor.name.replace(/^_/, '')
  );
}

/** A node's full name, such as `CatalogStore.products.launch`. */
export function describe(node: Node): string {
  return node.owner ? `${describe(node.owner)}.${nameOf(node)}` : nameOf(node);
}
