import {findNode} from '../host/node-key';

/** What it takes to name a node. */
export interface Named {
  /** The name that it was given, if any. */
  readonly name: string | undefined;
  readonly owner: Named | undefined;
  /** The public object in front of it. */
  readonly item: object;
}

/** A node's own name: the one it was given, its field in its owner, or else its class. */
export function nameOf(node: Named): string {
  if (node.name !== undefined) return node.name;
  const fields = Object.entries(node.owner?.item ?? {});
  const field = fields.find(([, value]) => findNode(value) === node);
  return field ? field[0] : classOf(node.item);
}

/** A node's full name, such as `CatalogStore.products.launch`. */
export function describe(node: Named): string {
  return node.owner ? `${describe(node.owner)}.${nameOf(node)}` : nameOf(node);
}

/** An anonymous class, as a mixin makes, is named after the nearest base class that has a name. */
function classOf(item: object): string {
  // Bundlers put an underscore before the name of a class that refers to itself.
  return item.constructor.name.replace(/^_/, '') || classOf(Object.getPrototypeOf(item) as object);
}
