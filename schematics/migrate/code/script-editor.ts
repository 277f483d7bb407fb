import ts from 'typescript';
import { insert, remove, skipForward, type Edit } from '../files/edit.js';
import { lineEndAt } from '../files/text-file.js';
import { moduleOfClass } from '../vocabulary.js';
import { afterComments, editList, replaceNode } from './list-edits.js';
import { propertyOf, visit } from './metadata.js';

interface ImportsChange {
  readonly dropped: readonly ts.Node[];
  /** Classes of rx-frame or of Angular. */
  readonly added: readonly string[];
}

/** Collects the changes to one script's lists, and then makes its import declarations fit them. */
export class ScriptEditor {
  readonly #lists = new Map<ts.ObjectLiteralExpression, ImportsChange>();
  readonly #swaps = new Map<ts.Node, string>();
  readonly #declarations: ts.ImportDeclaration[];
  readonly #script: ts.SourceFile;

  constructor(script: ts.SourceFile) {
    this.#script = script;
    this.#declarations = script.statements.filter(ts.isImportDeclaration);
  }

  changeImports(metadata: ts.ObjectLiteralExpression, change: ImportsChange): void {
    this.#lists.set(metadata, change);
  }

  /** Puts a class of rx-frame in the place of `entry`. */
  swap(entry: ts.Node, className: string): void {
    this.#swaps.set(entry, className);
  }

  edits(): Edit[] {
    const changes = [...this.#lists.values()];
    const gone = new Set([...this.#swaps.keys(), ...changes.flatMap(({ dropped }) => dropped)]);
    const { unused, taken } = this.#namesAfter(gone);

    const locals = new Map<string, string>();
    const specifiers = new Map<string, string[]>();
    const needed = new Set([...this.#swaps.values(), ...changes.flatMap(({ added }) => added)]);
    for (const name of [...needed].sort()) {
      const module = moduleOfClass(name);
      const imported = this.#importsOf(module)
        .flatMap(({ elements }) => elements)
        .find((item) => !item.isTypeOnly && (item.propertyName ?? item.name).text === name);
      let local = imported?.name.text ?? name;
      if (!imported) {
        if (taken.has(local)) local = name.replace('Rx', 'RxFrame');
        while (taken.has(local)) local += '_';
        specifiers.set(module, [
          ...(specifiers.get(module) ?? []),
          local === name ? name : `${name} as ${local}`,
        ]);
      }
      locals.set(name, local);
    }

    const local = (name: string): string => locals.get(name)!;
    return [
      ...[...this.#swaps].map(([entry, name]) => replaceNode(entry, local(name))),
      ...[...this.#lists].flatMap(([metadata, { dropped, added }]) =>
        editImports(metadata, dropped, added.map(local)),
      ),
      ...this.#editDeclarations(unused, specifiers),
    ];
  }

  /** The imported names that only the `gone` entries used, and the names that are not free. */
  #namesAfter(gone: ReadonlySet<ts.Node>): { unused: Set<string>; taken: Set<string> } {
    const unused = new Set<string>();
    const imported = new Set<string>();
    const taken = new Set<string>();
    visit(this.#script, (node) => {
      if (!ts.isIdentifier(node)) return;
      const { parent } = node;
      if (ts.isPropertyAccessExpression(parent) && parent.name === node) return;
      if (ts.isImportSpecifier(parent) && parent.propertyName === node) return;
      if (ts.findAncestor(node, ts.isImportDeclaration)) imported.add(node.text);
      else if (ts.findAncestor(node, (owner) => gone.has(owner))) unused.add(node.text);
      else taken.add(node.text);
    });
    for (const name of taken) unused.delete(name);
    for (const name of imported) if (!unused.has(name)) taken.add(name);
    return { unused, taken };
  }

  #editDeclarations(unused: ReadonlySet<string>, specifiers: Map<string, string[]>): Edit[] {
    const edits: Edit[] = [];
    const emptied: ts.ImportDeclaration[] = [];
    const additions = new Map(
      [...specifiers].map(([module, list]) => [this.#importsOf(module).at(0), list]),
    );
    for (const declaration of this.#declarations) {
      const { name, namedBindings: bindings } = declaration.importClause ?? {};
      if (!bindings) continue;
      const items = ts.isNamedImports(bindings) ? bindings.elements : [bindings];
      const dropped = items.filter((item) => unused.has(item.name.text));
      const added = additions.get(bindings as ts.NamedImports) ?? [];
      if (dropped.length + added.length === 0) continue;
      if (dropped.length === items.length && !name && !added.length) emptied.push(declaration);
      else if (ts.isNamedImports(bindings))
        edits.push(...editList(bindings.elements, dropped, added));
    }

    const fresh = [...specifiers].filter(([module]) => !this.#importsOf(module).length);
    if (fresh.length > 0) edits.push(this.#addDeclarations(fresh, emptied.shift()));
    return [...edits, ...emptied.map(removeLine)];
  }

  /** Written in the manner of their neighbour, in a place that fell free or after the packages. */
  #addDeclarations(modules: [string, string[]][], place?: ts.ImportDeclaration): Edit {
    const { text } = this.#script;
    const model =
      place ??
      this.#declarations.findLast((other) => other.moduleSpecifier.getText()[1] !== '.') ??
      this.#declarations[0];
    const quote = model.moduleSpecifier.getText()[0];
    const pad = /\{\S/.test(model.getText()) ? '' : ' ';
    const end = model.getText().endsWith(';') ? ';' : '';
    const line = modules
      .map(
        ([module, names]) =>
          `import {${pad}${names.join(', ')}${pad}} from ${quote}${module}${quote}${end}`,
      )
      .join(lineEndAt(text, model.end));
    if (place) return replaceNode(place, line);
    return insert(afterComments(text, model.end), lineEndAt(text, model.end) + line);
  }

  #importsOf(module: string): ts.NamedImports[] {
    return this.#declarations.flatMap(({ moduleSpecifier, importClause }) => {
      const isOwn = ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === module;
      const bindings = isOwn && !importClause?.isTypeOnly && importClause?.namedBindings;
      return bindings && ts.isNamedImports(bindings) ? [bindings] : [];
    });
  }
}

function editImports(
  metadata: ts.ObjectLiteralExpression,
  dropped: readonly ts.Node[],
  added: readonly string[],
): Edit[] {
  const list = propertyOf(metadata, 'imports');
  const items = added.join(', ');
  if (!list) return editList(metadata.properties, [], [`imports: [${items}]`]);
  if (ts.isArrayLiteralExpression(list)) return editList(list.elements, dropped, added);
  const key = ts.isShorthandPropertyAssignment(list.parent) ? 'imports: ' : '';
  return [insert(list.getStart(), `${key}[...`), insert(list.end, `, ${items}]`)];
}

function removeLine(node: ts.Node): Edit {
  const { text } = node.getSourceFile();
  const end = skipForward(text, node.end, /[ \t]/);
  const lineEnd = lineEndAt(text, end);
  return remove(node.getStart(), text.startsWith(lineEnd, end) ? end + lineEnd.length : end);
}
