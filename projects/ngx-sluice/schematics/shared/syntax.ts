import ts from 'typescript';

/** Why a file is left as it is. The schematic catches it, and prints what to add instead. */
export class Obstacle extends Error {
  /** `predicate` completes a sentence whose subject is the node's file and line. */
  static at(node: ts.Node, predicate: string): Obstacle {
    return new Obstacle(`${locationOf(node)} ${predicate}.`);
  }
}

/** A node's file and line, for a message. */
export function locationOf(node: ts.Node): string {
  const source = node.getSourceFile();
  const {line} = source.getLineAndCharacterOfPosition(node.getStart());
  return `${source.fileName.slice(1)}:${line + 1}`;
}

/** Makes an edit. If an obstacle stops it, it returns the reason. */
export function attempt(edit: () => void): string | undefined {
  try {
    edit();
    return undefined;
  } catch (error) {
    if (error instanceof Obstacle) return error.message;
    throw error;
  }
}

/** The nodes of one kind, at any depth. */
export function findAll<T extends ts.Node>(root: ts.Node, is: (node: ts.Node) => node is T): T[] {
  const found: T[] = [];
  const visit = (node: ts.Node): void => {
    if (is(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}

/** The specifier of each `import()`. */
export function dynamicImportsIn(root: ts.Node): ts.Expression[] {
  return findAll(root, ts.isCallExpression)
    .filter(({expression}) => expression.kind === ts.SyntaxKind.ImportKeyword)
    .flatMap(call => call.arguments.slice(0, 1));
}

/** An expression without its parentheses and type assertions. */
export function unwrap(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isAssertionExpression(node);
  return isWrapper ? unwrap(node.expression) : node;
}

/**
 * What an object literal gives for a key, or nothing if it surely lacks the key. A later member
 * wins, so a spread or a computed key is an obstacle unless the key is written after it.
 */
export function propertyOf(
  object: ts.ObjectLiteralExpression,
  key: string,
): ts.Expression | undefined {
  for (const member of object.properties.toReversed()) {
    if (ts.isSpreadAssignment(member) || ts.isComputedPropertyName(member.name)) {
      throw Obstacle.at(member, `has a spread or a computed key, which could set "${key}"`);
    }
    if (member.name.text !== key) continue;
    if (ts.isPropertyAssignment(member)) return member.initializer;
    if (ts.isShorthandPropertyAssignment(member)) return member.name;
    throw Obstacle.at(member, `has a method or an accessor for "${key}"`);
  }
  return undefined;
}
