import ts from 'typescript';
import type { Symbols } from './symbols.js';

/** An Angular decorator on a class. */
export interface Decoration {
  /** `Component`, `Directive`, `Pipe`, `NgModule` and so on. */
  readonly kind: string;
  /** The decorator's argument, if it is written in place. */
  readonly metadata?: ts.ObjectLiteralExpression;
}

const CORE = '@angular/core#';
const KINDS = ['Component', 'Directive', 'Pipe', 'NgModule'].map((kind) => CORE + kind);

export function decorationOf(
  node: ts.ClassLikeDeclaration,
  symbols: Symbols,
): Decoration | undefined {
  for (const { expression: call } of ts.getDecorators(node) ?? []) {
    if (!ts.isCallExpression(call)) continue;
    const decorator = symbols.exportOf(call.expression);
    if (!KINDS.includes(decorator)) continue;
    const argument = call.arguments.at(0);
    const isLiteral = argument && ts.isObjectLiteralExpression(argument);
    return { kind: decorator.slice(CORE.length), metadata: isLiteral ? argument : undefined };
  }
  return undefined;
}

/** The value of a property; for a shorthand, its name. */
export function propertyOf(object: ts.Node | undefined, key: string): ts.Expression | undefined {
  if (!object || !ts.isObjectLiteralExpression(object)) return undefined;
  const property = object.properties.find(
    ({ name }) => name && 'text' in name && name.text === key,
  );
  if (property && ts.isPropertyAssignment(property)) return property.initializer;
  return property && ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

/** The string that a property holds, in place or through a constant. */
export function stringOf(
  object: ts.Node | undefined,
  key: string,
  symbols: Symbols,
): string | undefined {
  const value = symbols.valueOf(propertyOf(object, key));
  return value && ts.isStringLiteralLike(value) ? value.text : undefined;
}

/** The text of a string that is put together from parts. `isWhole` unless one cannot be followed. */
export function textOf(
  node: ts.Node,
  symbols: Symbols,
  depth = 0,
): { text: string; isWhole: boolean } {
  const value = depth < 100 ? symbols.valueOf(node) : undefined;
  if (value && (ts.isStringLiteralLike(value) || ts.isNumericLiteral(value)))
    return { text: value.text, isWhole: true };
  const join = (parts: (ts.Node | string)[], isWhole = true): ReturnType<typeof textOf> => {
    const texts = parts.map((part) =>
      typeof part === 'string' ? { text: part, isWhole: true } : textOf(part, symbols, depth + 1),
    );
    return {
      text: texts.map(({ text }) => text).join(''),
      isWhole: isWhole && texts.every((each) => each.isWhole),
    };
  };
  if (value && ts.isTemplateExpression(value))
    return join([
      value.head.text,
      ...value.templateSpans.flatMap(({ expression, literal }) => [expression, literal.text]),
    ]);
  if (value && ts.isBinaryExpression(value) && value.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return join([value.left, value.right]);
  return join([value?.getText() ?? ''], false);
}

/** Whether a spread may bring properties that cannot be seen. */
export function hasSpread(object: ts.ObjectLiteralExpression): boolean {
  return object.properties.some(ts.isSpreadAssignment);
}

/** The expressions that a list of classes is made of, one step down; none for a single class. */
export function partsOf(node: ts.Node, symbols: Symbols): readonly ts.Node[] | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isSpreadElement(node)) return [node.expression];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isCallExpression(node)) return undefined;
  const argument = node.arguments.at(0) ?? node;
  if (symbols.exportOf(node.expression) === `${CORE}forwardRef` && ts.isArrowFunction(argument)) {
    return [argument.body];
  }
  const maker = node.arguments.length ? undefined : symbols.valueOf(node.expression);
  const result = maker && resultOf(maker);
  if (result) return [result];
  // `SomeModule.forRoot()` offers what the module does.
  const owner = ts.isPropertyAccessExpression(node.expression) && node.expression.expression;
  const value = owner && symbols.valueOf(owner);
  return owner && (!value || ts.isClassLike(value)) ? [owner] : undefined;
}

/** What a function returns, if it does nothing else. */
export function resultOf(node: ts.Node): ts.Node | undefined {
  const { body } = node as Partial<ts.FunctionLikeDeclaration>;
  if (!body || !ts.isBlock(body)) return body;
  const first = body.statements.at(0);
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

export function visit(node: ts.Node, action: (node: ts.Node) => void): void {
  action(node);
  node.forEachChild((child) => visit(child, action));
}
