import type {Tree} from '@angular-devkit/schematics';
import ts from 'typescript';
import {moduleResolver} from './modules';
import {createProgram} from './program';
import {listSources, type Project} from './project';
import {findAll, Obstacle, unwrap} from './syntax';

/** A project's TypeScript, and what its names refer to. What is in doubt throws an `Obstacle`. */
export class Code {
  readonly #project: Project;
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;

  constructor(tree: Tree, project: Project) {
    this.#project = project;
    const paths = [...project.entries, ...listSources(tree, project)];
    this.#program = createProgram(tree, paths, moduleResolver(tree, project.tsConfigs));
    this.#checker = this.#program.getTypeChecker();
  }

  get files(): readonly ts.SourceFile[] {
    return this.#program.getSourceFiles();
  }

  /** The file that starts the application in the browser. */
  entry(): ts.SourceFile {
    const {entries} = this.#project;
    const entry = entries.length === 1 ? this.#program.getSourceFile(entries[0]) : undefined;
    if (!entry) throw new Obstacle('The build does not name one file that starts the application.');
    return entry;
  }

  /** The source file that an import leads to, by a relative path or an alias. */
  fileOf(specifier: ts.Expression): ts.SourceFile | undefined {
    return this.#checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
  }

  /** What a package calls a name that is imported from it, such as `RouterModule.forRoot`. */
  nameIn(packageName: string, node: ts.Expression): string | undefined {
    if (ts.isPropertyAccessExpression(node)) {
      const owner = this.nameIn(packageName, node.expression);
      if (owner === undefined) return undefined;
      return owner === '*' ? node.name.text : `${owner}.${node.name.text}`;
    }
    if (!ts.isIdentifier(node)) return undefined;

    const binding = this.#checker.getSymbolAtLocation(node)?.declarations?.at(0);
    const specifier = ts.findAncestor(binding, ts.isImportDeclaration)?.moduleSpecifier;
    if (!binding || !specifier || this.textOf(specifier) !== packageName) return undefined;
    return ts.isImportSpecifier(binding) ? (binding.propertyName ?? binding.name).text : '*';
  }

  /** The one string that an expression can be: a literal, a constant or a member of an enum. */
  textOf(node: ts.Expression): string | undefined {
    const value = this.valueOf(node);
    if (ts.isStringLiteralLike(value)) return value.text;
    const type = this.#checker.getTypeAtLocation(value);
    return type.isStringLiteral() ? type.value : undefined;
  }

  /**
   * Follows constants, imports and re-exports to the expression or class that they stand for.
   * `onName` hears of each name on the way. What cannot be followed is returned as it is.
   */
  valueOf(node: ts.Expression, onName?: (name: ts.Expression) => void): ts.Node {
    const seen = new Set<ts.Node>();
    let value = unwrap(node);
    while (!seen.has(value)) {
      seen.add(value);
      const declaration = this.#symbolOf(value)?.valueDeclaration;
      if (!declaration) break;
      this.#assertReliable(declaration);
      if (ts.isClassDeclaration(declaration)) return declaration;
      const constant = constantOf(declaration);
      if (!constant) break;
      onName?.(value);
      value = unwrap(constant);
    }
    return value;
  }

  /** The other places where code uses what a name refers to, under whatever name. */
  otherUsesOf(name: ts.Expression): ts.Identifier[] {
    const symbol = this.#symbolOf(name);
    const isSame = (other: ts.Identifier): boolean => this.#symbolOf(other) === symbol;
    const aliases = this.files
      .flatMap(file => file.statements.filter(isImportOrExport))
      .flatMap(statement => findAll(statement, ts.isIdentifier))
      .filter(isSame);
    const spellings = new Set([symbol?.name ?? '', ...aliases.map(({text}) => text)]);

    const own = ts.isPropertyAccessExpression(name) ? name.name : name;
    return this.files
      .filter(file => [...spellings].some(spelling => file.text.includes(spelling)))
      .flatMap(file => findAll(file, ts.isIdentifier))
      .filter(other => spellings.has(other.text) && other !== own && isUse(other) && isSame(other));
  }

  /** Refuses a node in a file that other projects may share, or that is in doubt. */
  assertEditable(node: ts.Node): void {
    this.#assertReliable(node);
    const folder = this.#project.sourceRoot.replace(/\/?$/, '/');
    if (!node.getSourceFile().fileName.startsWith(folder)) {
      throw Obstacle.at(node, "lies outside the project's sources");
    }
  }

  #assertReliable(node: ts.Node): void {
    const file = node.getSourceFile();
    if (this.#project.replacedFiles.includes(file.fileName)) {
      throw Obstacle.at(node, 'is in a file that a build replaces');
    }
    if (this.#program.getSyntacticDiagnostics(file).length > 0) {
      throw Obstacle.at(node, 'is in a file with a syntax error');
    }
  }

  /** What a name refers to in the end, beyond imports and re-exports. */
  #symbolOf(node: ts.Node): ts.Symbol | undefined {
    if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? this.#checker.getShorthandAssignmentValueSymbol(node.parent)
      : this.#checker.getSymbolAtLocation(node);
    if (!symbol) return undefined;
    const isAlias = (symbol.flags & ts.SymbolFlags.Alias) !== 0;
    return isAlias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }
}

/** The value of a `const` or of a default export. */
function constantOf(declaration: ts.Declaration): ts.Expression | undefined {
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (!ts.isVariableDeclaration(declaration)) return undefined;
  const isConstant = (declaration.parent.flags & ts.NodeFlags.Const) !== 0;
  return isConstant ? declaration.initializer : undefined;
}

function isImportOrExport(node: ts.Node): boolean {
  return ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
}

/** Whether a name hands its value to running code. */
function isUse(name: ts.Identifier): boolean {
  const {parent} = name;
  if (ts.isVariableDeclaration(parent) && parent.name === name) return false;
  if (ts.isExportAssignment(parent) || ts.isTypeQueryNode(parent)) return false;
  return !ts.findAncestor(name, isImportOrExport);
}
