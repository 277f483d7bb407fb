import ts from 'typescript';
import { resultOf } from './metadata.js';
import type { Symbols } from './symbols.js';

/** What a source is, as far as its declaration shows. Only the last two can be null or undefined. */
export type SourceKind = 'stream' | 'promise' | 'signal' | 'plain' | 'nullable' | 'unknown';

/** A property, a method, a getter or a constructor's parameter. */
type Member = ts.Node & Pick<ts.PropertyDeclaration, 'questionToken' | 'type' | 'initializer'>;

const TYPES: [RegExp, SourceKind][] = [
  [/(Observable|Subject|EventEmitter)$/, 'stream'],
  [/^Promise(Like)?$/, 'promise'],
  [/Signal$/, 'signal'],
];
const CALLS: [RegExp, SourceKind][] = [
  [/(^|\.)(pipe|select|asObservable|toObservable)$/, 'stream'],
  [/^(of|from|interval|timer|defer|merge|combineLatest|forkJoin)$/, 'stream'],
  [/^Promise\.\w+$|\.then$|^(first|last)ValueFrom$/, 'promise'],
  [/^(signal|computed|input|model)(\.required)?$|Signal$|\.asReadonly$/, 'signal'],
];

/** By convention, a name that ends in `$` holds a stream. */
export function kindOfName(name: string): SourceKind {
  return name.endsWith('$') ? 'stream' : 'unknown';
}

/** What the declarations of a component's class, and of the classes that it extends, show. */
export class Members {
  readonly #classes = new Set<ts.ClassLikeDeclaration>();
  readonly #symbols: Symbols;

  constructor(component: ts.ClassLikeDeclaration, symbols: Symbols) {
    this.#symbols = symbols;
    this.#classes.add(component);
    for (const { heritageClauses } of this.#classes) {
      const clause = heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
      const base = symbols.valueOf(clause?.types.at(0)?.expression);
      if (base && ts.isClassLike(base)) this.#classes.add(base);
    }
  }

  /** The kind of what a template gets when it reads the member `name`, or calls it. */
  kindOf(name: string, isCalled: boolean): SourceKind {
    const member = this.#find(name);
    if (!member) return kindOfName(name);

    const { questionToken, type, initializer } = member;
    if (questionToken) return 'nullable';
    if (isCalled && !ts.isMethodDeclaration(member)) {
      const call = initializer && ts.isCallExpression(initializer) ? initializer : undefined;
      const isRequired = call?.expression.getText() === 'input.required';
      return isRequired && call.typeArguments ? kindOfType(call.typeArguments[0]) : 'unknown';
    }
    const kind = type ? kindOfType(type) : initializer ? kindOfValue(initializer) : 'unknown';
    return kind === 'unknown' ? kindOfName(name) : kind;
  }

  /** Whether that is a primitive, an array or nothing. */
  isPlain(name: string, isCalled: boolean): boolean {
    const member = this.#find(name);
    if (!member) return false;
    let { type, initializer: value } = member;
    if (isCalled && !ts.isMethodDeclaration(member)) {
      if (!value || !ts.isCallExpression(value)) return false;
      if (!/^(signal|input|model)(\.required)?$/.test(value.expression.getText())) return false;
      [type, value] = [value.typeArguments?.at(0), value.arguments.at(0)];
    }
    if (!type) return !!value && kindOfValue(value) === 'plain';
    return (ts.isUnionTypeNode(type) ? type.types : [type]).every(
      (part) => kindOfType(part) === 'plain' || /^(null|undefined)$/.test(part.getText()),
    );
  }

  /** Whether it may give `undefined`, as `input()` does at first. */
  mayGiveUndefined(name: string): boolean {
    const code = this.#find(name)?.getText() ?? '';
    const startsEmpty =
      /\b(toSignal|viewChild|contentChild)\s*[<(]|\b(input|model)(<.*>)?\(\)/s.test(code);
    return /\bundefined\b/.test(code) || (startsEmpty && !/initialValue|requireSync/.test(code));
  }

  /** How many of `index` and `item` it takes as a `trackBy`, if it is known to be a function. */
  arityOf(name: string): number | undefined {
    const member = this.#find(name);
    if (!member || member.questionToken) return undefined;
    const written = ts.isMethodDeclaration(member) ? member : (member.type ?? member.initializer);
    let value = this.#symbols.valueOf(written);
    if (value && ts.isCallExpression(value)) {
      const maker = this.#symbols.valueOf(value.expression);
      value = maker && ts.isFunctionLike(maker) ? (maker.type ?? resultOf(maker)) : undefined;
    }
    if (value && ts.isTypeReferenceNode(value))
      return value.typeName.getText() === 'TrackByFunction' ? 2 : undefined;
    if (!value || !ts.isFunctionLike(value)) return undefined;
    return value.parameters.at(-1)?.dotDotDotToken ? 2 : value.parameters.length;
  }

  #find(name: string): Member | undefined {
    return [...this.#classes]
      .flatMap(({ members }) => [
        ...members.filter((node) => !ts.isSetAccessor(node)),
        ...members.filter(ts.isConstructorDeclaration).flatMap((node) => [...node.parameters]),
      ])
      .find((node) => node.name?.getText() === name);
  }
}

function kindOfType(type: ts.TypeNode): SourceKind {
  if (ts.isParenthesizedTypeNode(type)) return kindOfType(type.type);
  if (ts.isTypeReferenceNode(type)) return match(TYPES, type.typeName);
  if (ts.isUnionTypeNode(type)) return eitherOf(type.types.map(kindOfType));
  if (/^(null|undefined|void|any|unknown)$/.test(type.getText())) return 'nullable';
  const isPlain = ts.isToken(type) || ts.isLiteralTypeNode(type) || ts.isArrayTypeNode(type);
  return isPlain ? 'plain' : 'unknown';
}

function kindOfValue(value: ts.Expression): SourceKind {
  if (ts.isAsExpression(value))
    return eitherOf([kindOfValue(value.expression), kindOfType(value.type)]);
  if (ts.isConditionalExpression(value))
    return eitherOf([value.whenTrue, value.whenFalse].map(kindOfValue));
  if (ts.isOptionalChain(value) || /^(null|undefined)$/.test(value.getText())) return 'nullable';
  if (ts.isCallExpression(value)) return match(CALLS, value.expression);
  if (ts.isNewExpression(value)) return match(TYPES, value.expression);
  if (ts.isPropertyAccessExpression(value)) return kindOfName(value.name.text);
  const isPlain =
    ts.isLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    /^(true|false)$/.test(value.getText());
  return isPlain ? 'plain' : 'unknown';
}

/** The kind of something that may be any of `kinds`: the one that calls for most care. */
export function eitherOf(kinds: readonly SourceKind[]): SourceKind {
  const byCare = ['nullable', 'unknown', 'signal', 'promise', 'stream'] as const;
  return byCare.find((kind) => kinds.includes(kind)) ?? 'plain';
}

function match(table: readonly [RegExp, SourceKind][], name: ts.Node): SourceKind {
  const text = name.getText().trim();
  return table.find(([pattern]) => pattern.test(text))?.[1] ?? 'unknown';
}
