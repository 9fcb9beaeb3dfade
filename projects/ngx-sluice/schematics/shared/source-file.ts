import type {Tree} from '@angular-devkit/schematics';
// The workspace's own copy: no Angular project is without one.
import ts from 'typescript';

export function parseSource(tree: Tree, path: string): ts.SourceFile {
  return ts.createSourceFile(path, tree.readText(path), ts.ScriptTarget.Latest, true);
}

/** Inserts text with the line ends that the file already has. */
export function insert(tree: Tree, source: ts.SourceFile, position: number, text: string): void {
  const lineEnd = source.text.includes('\r\n') ? '\r\n' : '\n';
  const update = tree.beginUpdate(source.fileName);
  update.insertRight(position, text.replaceAll('\n', lineEnd));
  tree.commitUpdate(update);
}

/** Adds a statement after a file's last import. */
export function addImport(tree: Tree, path: string, statement: string): void {
  const source = parseSource(tree, path);
  const last = source.statements.findLast(ts.isImportDeclaration);
  if (last) insert(tree, source, last.end, `\n${statement}`);
  else insert(tree, source, 0, `${statement}\n`);
}
