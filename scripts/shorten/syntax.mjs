import ts from 'typescript';

export function descendants(root) {
  const nodes = [root];
  for (const node of nodes) ts.forEachChild(node, child => void nodes.push(child));
  return nodes;
}

/** The top-level statement that a node is part of. */
export function statementOf(node) {
  return ts.findAncestor(node, ({parent}) => !!parent && ts.isSourceFile(parent));
}

/** The entry point's folder, or `undefined` for a node that is not the library's. */
export function entryOf(node) {
  return /projects\/ngx-sluice\/([\w-]+)\//.exec(node.getSourceFile().fileName)?.[1];
}

/**
 * The properties that an identifier stands for, with `undefined` for one that has no type. A
 * declaration also stands for what it overrides or implements, since other code may call that.
 */
export function propertiesNamedBy(identifier, checker) {
  const {parent, text} = identifier;
  const propertiesIn = types =>
    types
      .flatMap(type => (type?.isUnion() ? type.types : (type ?? [])))
      .flatMap(type => checker.getPropertyOfType(checker.getApparentType(type), text) ?? []);

  if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent)) {
    if ((parent.propertyName ?? parent.name) !== identifier) return [];
    return [checker.getTypeAtLocation(parent.parent).getProperty(text)];
  }
  if (parent.name !== identifier) return [];
  if (ts.isPropertyAccessExpression(parent)) return [checker.getSymbolAtLocation(identifier)];
  if (ts.isObjectLiteralExpression(parent.parent)) {
    const expected = propertiesIn([checker.getContextualType(parent.parent)]);
    return expected.length ? expected : [undefined];
  }
  if (!ts.isClassElement(parent) && !ts.isParameterPropertyDeclaration(parent, parent.parent)) {
    return [];
  }
  const owner = ts.findAncestor(
    parent,
    node => ts.isClassLike(node) || ts.isInterfaceDeclaration(node),
  );
  const bases = owner.heritageClauses?.flatMap(clause => clause.types) ?? [];
  return propertiesIn([owner, ...bases].map(node => checker.getTypeAtLocation(node)));
}

/** The keys that `object[key]` or `key in object` may look up. */
export function keysAsText(node, checker) {
  const isIn = node.operatorToken?.kind === ts.SyntaxKind.InKeyword;
  const key = isIn ? node.left : ts.isElementAccessExpression(node) && node.argumentExpression;
  if (!key) return [];
  const type = checker.getTypeAtLocation(key);
  return (type.isUnion() ? type.types : [type]).flatMap(({value}) => value ?? []);
}

/** Where a value is taken for another type that it fits, the properties that both types have. */
export function propertiesMatchedAt(node, checker) {
  const expected = ts.isExpression(node) && checker.getContextualType(node);
  if (!expected) return [];
  const given = checker.getTypeAtLocation(node).getNonNullableType();
  return (expected.isUnion() ? expected.types : [expected])
    .flatMap(type => type.getProperties())
    .flatMap(property => {
      const pair = [property, given.getProperty(property.name)];
      const [wanted, own] = pair.map(declarationOf);
      return wanted && own && wanted !== own ? pair : [];
    });
}

/** A destructuring pattern declares nothing, and an object literal is judged by its keys. */
function declarationOf(property) {
  const declaration = property?.declarations?.[0];
  return declaration && !ts.isObjectLiteralExpression(declaration.parent) && declaration;
}
