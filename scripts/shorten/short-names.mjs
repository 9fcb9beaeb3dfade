import ts from 'typescript';
import {descendants} from './syntax.mjs';

/** In the order in which minified code uses them most, which is what compresses best. */
const LETTERS = [...'etsnirocalhufdpgmywvbkxjqzSECIRTPADOMNLFUVBWHGKJQXYZ'];
const SHORT_NAMES = [...LETTERS, ...LETTERS.map(letter => `e${letter}`)];

/** A short name for each member. Two members share one only if no object has both. */
export function shortNames(members, files, checker) {
  const shapes = files
    .flatMap(descendants)
    .filter(
      node =>
        ts.isClassLike(node) ||
        ts.isInterfaceDeclaration(node) ||
        ts.isObjectLiteralExpression(node),
    )
    .map(node =>
      checker
        .getTypeAtLocation(node)
        .getProperties()
        .map(({name}) => name),
    );

  // An optional member is also looked for on objects of other shapes, so its name is its own.
  const optional = new Set(members.filter(({isOptional}) => isOptional).map(({name}) => name));
  const names = new Map(
    [...optional].map((name, index) => [name, SHORT_NAMES.toReversed().slice(52)[index]]),
  );

  for (const {name} of members.toSorted((a, b) => b.count - a.count)) {
    if (names.has(name)) continue;
    const neighbours = shapes.filter(shape => shape.includes(name)).flat();
    const taken = [...neighbours, ...optional].map(other => names.get(other) ?? other);
    names.set(
      name,
      SHORT_NAMES.find(short => !taken.includes(short)),
    );
  }
  return names;
}
