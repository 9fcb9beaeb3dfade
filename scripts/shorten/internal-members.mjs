import ts from 'typescript';
import {
  descendants,
  entryOf,
  keysAsText,
  propertiesMatchedAt,
  propertiesNamedBy,
  statementOf,
} from './syntax.mjs';

/** The engine and the filters. Other entry points only follow them in the members that they share. */
const ENTRIES = ['core', 'src', 'router', 'signal-forms'];

/**
 * The member names that only the library's own classes and interfaces use, and that no public type
 * has. Each result is one name in one entry point, as `{entry, name, count, isOptional}`.
 */
export function internalMembers(files, checker, publicTypes) {
  const uses = new Map();
  const useOf = (node, name) => {
    const entry = entryOf(node);
    const id = `${entry} ${name}`;
    if (!uses.has(id)) uses.set(id, {entry, name, count: 0, sharedWith: new Set()});
    return uses.get(id);
  };
  // A type literal is how the source describes someone else's object.
  const isInternal = declaration =>
    !!entryOf(declaration) &&
    (ENTRIES.includes(entryOf(declaration)) || ts.isClassLike(declaration.parent)) &&
    !ts.isTypeLiteralNode(declaration.parent) &&
    !ts.isObjectLiteralExpression(declaration.parent) &&
    !publicTypes.has(statementOf(declaration).name?.text);

  const note = (node, name, property) => {
    const use = useOf(node, name);
    use.count += ts.isIdentifier(node) && node.text === name ? 1 : 0;
    use.isOptional ||= isOptional(property);
    // A name with this prefix is how entry points find each other's objects through a user's hands.
    use.isKept ||= name.startsWith('ɵ') || !property?.declarations?.every(isInternal);
    for (const declaration of property?.declarations?.filter(isInternal) ?? []) {
      const origin = useOf(declaration, name);
      origin.sharedWith.add(use);
      use.sharedWith.add(origin);
    }
  };

  for (const node of files.flatMap(descendants)) {
    for (const key of keysAsText(node, checker)) useOf(node, key).isKept = true;
    for (const property of propertiesMatchedAt(node, checker)) note(node, property.name, property);
    if (!ts.isIdentifier(node)) continue;
    for (const property of propertiesNamedBy(node, checker)) note(node, node.text, property);
  }

  // Entry points that share a member must agree on its name.
  const isOfEngine = use => [use, ...use.sharedWith].some(({entry}) => ENTRIES.includes(entry));
  const kept = new Set([...uses.values()].filter(use => use.isKept || !isOfEngine(use)));
  for (const use of kept) for (const other of use.sharedWith) kept.add(other);
  return [...uses.values()].filter(use => !kept.has(use));
}

/** Whether it may be looked for on an object whose class knows nothing of it. */
function isOptional(property) {
  const isOwnOfClass = property?.declarations?.every(
    node => node.questionToken && !ts.isTypeElement(node),
  );
  return !!(property?.flags & ts.SymbolFlags.Optional) && !isOwnOfClass;
}
