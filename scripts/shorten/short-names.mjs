import ts from 'typescript';
import {descendants, entryOf} from './syntax.mjs';

/** In the order in which minified code uses them most, which is what compresses best. */
const LETTERS = [...'etsinrocahlufdpgmywvbkxjqzSECIRTPADOMNLFUVBWHGKJQXYZ'];
const SHORT_NAMES = [...LETTERS, ...LETTERS.map(letter => `e${letter}`)];

/** A short name for each member. Two members share one only if no object has both. */
export function shortNames(members, files, checker) {
  const isShortened = (entry, name) =>
    members.some(member => member.entry === entry && member.name === name);
  const shapes = files
    .flatMap(descendants)
    .filter(isShape)
    .map(node =>
      checker
        .getTypeAtLocation(node)
        .getProperties()
        .filter(({name, declarations = []}) =>
          [node, ...declarations].some(place => isShortened(entryOf(place), name)),
        )
        .map(({name}) => name),
    );

  // An optional member is also looked for on objects of other shapes, so its name is its own.
  const optional = new Set(members.filter(({isOptional}) => isOptional).map(({name}) => name));
  const names = new Map([...optional].map((name, index) => [name, `t${LETTERS[index]}`]));

  const counts = new Map();
  for (const {name, count} of members) counts.set(name, (counts.get(name) ?? 0) + count);
  for (const [name] of [...counts].sort(([, a], [, b]) => b - a)) {
    if (names.has(name)) continue;
    const neighbours = shapes.filter(shape => shape.includes(name)).flat();
    const taken = neighbours.map(other => names.get(other));
    const free = SHORT_NAMES.find(short => !taken.includes(short));
    names.set(name, free);
  }
  return names;
}

function isShape(node) {
  return (
    ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isObjectLiteralExpression(node)
  );
}
