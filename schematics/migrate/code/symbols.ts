import ts from 'typescript';
import type { Finding, TextFile } from '../files/text-file.js';
import type { Workspace } from '../files/workspace.js';
import { MESSAGES } from '../messages.js';

/** What a name stands for: a package's export, a whole module, or code of the workspace. */
export type Target =
  | { kind: 'export'; module: string; name: string }
  | { kind: 'module'; specifier: string; from: ts.SourceFile }
  | { kind: 'node'; node: ts.Node };

/**
 * Follows names through imports, barrels and constants. It reads syntax alone, so it needs no
 * tsconfig that covers every file, and costs no type check.
 */
export class Symbols {
  readonly #scripts = new Map<string, ts.SourceFile>();
  readonly #locals = new Map<ts.Node, Map<string, ts.Node>>();
  readonly #exports = new Map<ts.SourceFile, Exports>();
  readonly #following = new Set<ts.Node>();
  readonly #workspace: Workspace;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  parse(path: string): ts.SourceFile {
    let script = this.#scripts.get(path);
    if (script) return script;
    const file = this.#workspace.read(path)!;
    script = ts.createSourceFile(path, file.text, ts.ScriptTarget.Latest, true);
    this.#scripts.set(path, script);
    // The public way to these is a whole program.
    const [error] = (script as unknown as { parseDiagnostics: ts.Diagnostic[] }).parseDiagnostics;
    if (error) {
      const cause = ts.flattenDiagnosticMessageText(error.messageText, ' ');
      file.fault ??= { file, offset: error.start ?? 0, message: MESSAGES.syntax(cause) };
    }
    return script;
  }

  fileOf(node: ts.Node): TextFile {
    return this.#workspace.read(node.getSourceFile().fileName)!;
  }

  /** A component's class and its file, for messages. */
  nameOf(node: ts.ClassLikeDeclaration): string {
    return `${node.name?.text ?? 'a component'} in ${this.fileOf(node).path.slice(1)}`;
  }

  findingAt(node: ts.Node, message: string): Finding {
    return { file: this.fileOf(node), offset: node.getStart(), message };
  }

  /** `module#export`, if `node` stands for an export of a package. */
  exportOf(node: ts.Node): string {
    const target = this.resolve(node);
    return target?.kind === 'export' ? `${target.module}#${target.name}` : '';
  }

  /** The expression or class that `node` stands for, if it is in the workspace. */
  valueOf(node: ts.Node | undefined): ts.Node | undefined {
    const target = node && this.resolve(node);
    return target?.kind === 'node' ? target.node : undefined;
  }

  resolve(node: ts.Node): Target | undefined {
    if (this.#following.has(node)) return undefined;
    this.#following.add(node);
    const target = this.#follow(node);
    this.#following.delete(node);
    return target;
  }

  #follow(node: ts.Node): Target | undefined {
    if (
      ts.isParenthesizedExpression(node) ||
      ts.isAssertionExpression(node) ||
      ts.isSatisfiesExpression(node) ||
      ts.isExportAssignment(node)
    ) {
      return this.resolve(node.expression);
    }
    if (ts.isIdentifier(node)) return this.#lookUp(node.text, node);
    if (ts.isVariableDeclaration(node)) return node.initializer && this.resolve(node.initializer);
    if (ts.isPropertyAccessExpression(node)) {
      return this.#member(this.resolve(node.expression), node.name.text);
    }
    if (ts.isNamespaceImport(node) || ts.isNamespaceExport(node)) return moduleOf(node);
    if (ts.isImportClause(node)) return this.#member(moduleOf(node), 'default');
    if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) {
      const name = (node.propertyName ?? node.name).text;
      const module = moduleOf(node);
      return module ? this.#member(module, name) : this.#lookUp(name, node);
    }
    return { kind: 'node', node };
  }

  #lookUp(name: string, from: ts.Node): Target | undefined {
    for (let block = from.parent; block; block = block.parent) {
      if (ts.isFunctionLike(block) && block.parameters.some((p) => p.name.getText() === name))
        break;
      if (!ts.isBlock(block) && !ts.isSourceFile(block)) continue;
      if (!this.#locals.has(block)) {
        this.#locals.set(block, new Map(block.statements.flatMap(declarationsOf)));
      }
      const declaration = this.#locals.get(block)!.get(name);
      if (declaration) return this.resolve(declaration);
    }
    return undefined;
  }

  #member(owner: Target | undefined, name: string): Target | undefined {
    if (owner?.kind !== 'module') return undefined;
    const script = this.#scriptOf(owner);
    if (!script) return { kind: 'export', module: owner.specifier, name };
    const { named, packages } = this.#exportsOf(script);
    const declaration = named.get(name);
    if (declaration) return this.resolve(declaration);
    return packages.length === 1 ? { kind: 'export', module: packages[0], name } : undefined;
  }

  #scriptOf({ specifier, from }: Target & { kind: 'module' }): ts.SourceFile | undefined {
    const path = this.#workspace.resolveImport(specifier, from.fileName);
    return path === undefined ? undefined : this.parse(path);
  }

  /** One table for each script, so that a barrel is searched once however many import from it. */
  #exportsOf(script: ts.SourceFile): Exports {
    let exports = this.#exports.get(script);
    if (exports) return exports;
    this.#exports.set(script, (exports = { named: new Map(), packages: [] }));
    const { named, packages } = exports;
    for (const [name, node] of script.statements.flatMap(namedExportsOf)) named.set(name, node);
    for (const statement of script.statements) {
      const module =
        ts.isExportDeclaration(statement) && !statement.exportClause && moduleOf(statement);
      if (!module) continue;
      const other = this.#scriptOf(module);
      const starred = other ? this.#exportsOf(other) : { named: [], packages: [module.specifier] };
      for (const [name, node] of starred.named) if (!named.has(name)) named.set(name, node);
      packages.push(...starred.packages);
    }
    return exports;
  }
}

interface Exports {
  readonly named: Map<string, ts.Node>;
  /** Packages that are exported whole, whose names are unknown. */
  readonly packages: string[];
}

function moduleOf(node: ts.Node): (Target & { kind: 'module' }) | undefined {
  const specifier = ts.findAncestor(
    node,
    (owner) => ts.isImportDeclaration(owner) || ts.isExportDeclaration(owner),
  )?.moduleSpecifier;
  return specifier && ts.isStringLiteral(specifier)
    ? { kind: 'module', specifier: specifier.text, from: node.getSourceFile() }
    : undefined;
}

function declarationsOf(statement: ts.Statement): [string, ts.Node][] {
  let nodes: readonly ts.NamedDeclaration[] = [];
  if (ts.isClassDeclaration(statement) || ts.isFunctionDeclaration(statement)) nodes = [statement];
  if (ts.isVariableStatement(statement)) nodes = statement.declarationList.declarations;
  if (ts.isImportDeclaration(statement) && statement.importClause) {
    nodes = [statement.importClause, ...bindingsOf(statement.importClause.namedBindings)];
  }
  return nodes.flatMap((node) => (node.name ? [[node.name.getText(), node]] : []));
}

function namedExportsOf(statement: ts.Statement): [string, ts.Node][] {
  if (ts.isExportAssignment(statement)) return [['default', statement]];
  if (ts.isExportDeclaration(statement)) {
    return bindingsOf(statement.exportClause).map((node) => [node.name!.getText(), node]);
  }
  const modifiers = ts.canHaveModifiers(statement) ? (ts.getModifiers(statement) ?? []) : [];
  const has = (kind: ts.SyntaxKind): boolean => modifiers.some((word) => word.kind === kind);
  if (has(ts.SyntaxKind.DefaultKeyword)) return [['default', statement]];
  return has(ts.SyntaxKind.ExportKeyword) ? declarationsOf(statement) : [];
}

function bindingsOf(
  clause: ts.NamedImportBindings | ts.NamedExportBindings | undefined,
): readonly ts.NamedDeclaration[] {
  if (!clause) return [];
  return 'elements' in clause ? clause.elements : [clause];
}
