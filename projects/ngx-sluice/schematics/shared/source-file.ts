import type {Tree} from '@angular-devkit/schematics';
// The workspace's own copy: no Angular project is without one.
import ts from 'typescript';

/** Text to put at a position of a parsed file. Schematics only ever add to a user's file. */
export interface Insertion {
  readonly position: number;
  readonly text: string;
}

const BYTE_ORDER_MARK = '\uFEFF';

/** Latin-1 has a character for every byte, so it can stand in for any encoding but UTF-8. */
function encodingOf(bytes: Buffer): 'utf8' | 'latin1' {
  const isUtf8 = Buffer.from(bytes.toString('utf8')).equals(bytes);
  return isUtf8 ? 'utf8' : 'latin1';
}

/** A file's text with its byte order mark, or nothing for a missing file. No encoding fails it. */
export function readSource(tree: Tree, path: string): string {
  const bytes = tree.read(path);
  return bytes?.toString(encodingOf(bytes)) ?? '';
}

/** Parses TypeScript, or JSON with comments, as the path's ending says. */
export function parseSource(tree: Tree, path: string): ts.SourceFile {
  return ts.createSourceFile(path, readSource(tree, path), ts.ScriptTarget.Latest, true);
}

/** Inserts text with the line ends that the file already has, and keeps each of its bytes. */
export function insert(tree: Tree, source: ts.SourceFile, ...insertions: Insertion[]): void {
  let bytes = tree.read(source.fileName) ?? Buffer.of();
  const encoding = encodingOf(bytes);
  const lineEnd = source.text.includes('\r\n') ? '\r\n' : '\n';
  const lastFirst = insertions.toSorted((a, b) => b.position - a.position);
  for (const {position, text} of lastFirst) {
    const offset = Buffer.byteLength(source.text.slice(0, position), encoding);
    const added = Buffer.from(text.replaceAll('\n', lineEnd));
    bytes = Buffer.concat([bytes.subarray(0, offset), added, bytes.subarray(offset)]);
  }
  tree.overwrite(source.fileName, bytes);
}

/** A statement that goes after a file's last import, and after the comment on that line. */
export function afterImports(source: ts.SourceFile, statement: string): Insertion {
  const last = source.statements.findLast(ts.isImportDeclaration);
  if (!last) {
    const position = source.text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
    return {position, text: `${statement}\n`};
  }
  const comment = ts.getTrailingCommentRanges(source.text, last.end)?.at(-1);
  return {position: comment?.end ?? last.end, text: `\n${statement}`};
}

/** A last element or argument, on the line of the one before it. */
export function afterItems(items: ts.NodeArray<ts.Node>, item: string): Insertion {
  const last = items.at(-1);
  return last ? {position: last.end, text: `, ${item}`} : {position: items.pos, text: item};
}

/** A last element or property, on lines of its own. Each tab in `item` is a level of indentation. */
export function belowItems(
  literal: ts.ArrayLiteralExpression | ts.ObjectLiteralExpression,
  item: string,
): Insertion {
  const {text} = literal.getSourceFile();
  const lineStart = text.lastIndexOf('\n', literal.getStart()) + 1;
  const margin = /^[ \t]*/.exec(text.slice(lineStart))?.[0] ?? '';
  const level = /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
  const lines = `\n${item}`.replaceAll('\t', level).replaceAll('\n', `\n${margin}${level}`);

  const items = ts.isArrayLiteralExpression(literal) ? literal.elements : literal.properties;
  const last = items.at(-1);
  if (last) return {position: last.end, text: `,${lines}`};
  return {position: items.pos, text: `${lines}\n${margin}`};
}

/** Any text as a string literal in single quotes. */
export function quote(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}
