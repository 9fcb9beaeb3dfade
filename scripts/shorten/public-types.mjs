import ts from 'typescript';
import {descendants} from './syntax.mjs';

/** The names of all declarations that the public exports lead to, given the `.d.ts` files. */
export function publicTypes(files) {
  const statements = files.flatMap(
    file => ts.createSourceFile(file, ts.sys.readFile(file), ts.ScriptTarget.Latest).statements,
  );
  const declarations = statements.flatMap(node => node.declarationList?.declarations ?? node);
  const reached = new Set(
    statements
      .filter(ts.isExportDeclaration)
      .flatMap(({exportClause}) => exportClause?.elements ?? [])
      .filter(({name}) => !name.text.startsWith('ɵ'))
      .map(({name, propertyName = name}) => propertyName.text),
  );
  // A set's iterator also visits what is added on the way.
  for (const name of reached) {
    const nodes = declarations.filter(node => node.name?.text === name).flatMap(descendants);
    for (const {text} of nodes.filter(ts.isIdentifier)) reached.add(text.replace(/^ɵ/, ''));
  }
  // The bundler numbers a name that is taken.
  return new Set([...reached].map(name => name.replace(/\$\d+$/, '')));
}
