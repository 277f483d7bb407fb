import ts from 'typescript';

/** What a source is, as far as its declaration shows. Only the last two can be null or undefined. */
export type SourceKind = 'stream' | 'promise' | 'signal' | 'plain' | 'nullable' | 'unknown';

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

function memberOf(owner: ts.ClassLikeDeclaration, name: string): ts.NamedDeclaration | undefined {
  return [
    ...owner.members.filter((node) => !ts.isSetAccessor(node)),
    ...owner.members.filter(ts.isConstructorDeclaration).flatMap((node) => node.parameters),
  ].find((node) => node.name?.getText() === name);
}

/** Whether a member's declaration shows that it may give `undefined`, as `input()` does at first. */
export function mayGiveUndefined(owner: ts.ClassLikeDeclaration, name: string): boolean {
  const code = memberOf(owner, name)?.getText() ?? '';
  const startsEmpty = /\b(toSignal|viewChild|contentChild)\s*[<(]|\b(input|model)(<.*>)?\(\)/s.test(
    code,
  );
  return /\bundefined\b/.test(code) || (startsEmpty && !/initialValue|requireSync/.test(code));
}

/** How many of `index` and `item` a member takes as a `trackBy`, if it is known to be a function. */
export function arityOf(owner: ts.ClassLikeDeclaration, name: string): number | undefined {
  const member = memberOf(owner, name);
  const { type, initializer } = (member ?? {}) as Partial<ts.PropertyDeclaration>;
  if (member && ts.isMethodDeclaration(member)) return member.parameters.length;
  if (type?.getText().startsWith('TrackByFunction')) return 2;
  const written = type ?? initializer;
  return written && ts.isFunctionLike(written) ? written.parameters.length : undefined;
}

/** The kind of what a template gets when it reads the member `name`, or calls it. */
export function kindOfMember(
  owner: ts.ClassLikeDeclaration,
  name: string,
  isCalled: boolean,
): SourceKind {
  const member = memberOf(owner, name);
  if (!member) return kindOfName(name);

  const { questionToken, type, initializer } = member as Partial<ts.PropertyDeclaration>;
  if (questionToken) return 'nullable';
  if (isCalled && !ts.isMethodDeclaration(member)) {
    const isRequired =
      initializer &&
      ts.isCallExpression(initializer) &&
      initializer.expression.getText() === 'input.required';
    return isRequired && initializer.typeArguments
      ? kindOfType(initializer.typeArguments[0])
      : 'unknown';
  }
  const kind = type ? kindOfType(type) : initializer ? kindOfValue(initializer) : 'unknown';
  return kind === 'unknown' ? kindOfName(name) : kind;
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
