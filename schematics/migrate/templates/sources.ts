import * as ng from '@angular/compiler';
import { eitherOf, kindOfName, type SourceKind } from '../code/members.js';
import type { Name } from '../vocabulary.js';
import type { Draft } from './draft.js';

/** What a binding's source is, as far as the template and the component's class show. */
export function kindOfSource(source: ng.AST, draft: Draft, isCalled = false): SourceKind {
  const kindOf = (part: ng.AST): SourceKind => kindOfSource(part, draft);
  if (source instanceof ng.ParenthesizedExpression) return kindOf(source.expression);
  if (source instanceof ng.NonNullAssert) return kindOf(source.expression);
  if (source instanceof ng.Call)
    return isCalled ? 'unknown' : kindOfSource(source.receiver, draft, true);
  if (source instanceof ng.Conditional)
    return eitherOf([source.trueExp, source.falseExp].map(kindOf));
  if (source instanceof ng.LiteralPrimitive) return source.value == null ? 'nullable' : 'plain';
  if (source instanceof ng.PropertyRead) {
    const { receiver, name } = source;
    if (memberNamedBy(source, draft)) return draft.members.kindOf(name, isCalled);
    return isOptional(receiver) ? 'nullable' : kindOfName(name);
  }
  if (source instanceof ng.Binary) {
    if (source.operation === '??' || source.operation === '||') return kindOf(source.right);
    return source.operation === '&&' ? eitherOf([source.left, source.right].map(kindOf)) : 'plain';
  }
  const plainForms = [ng.LiteralMap, ng.LiteralArray, ng.PrefixNot, ng.Unary, ng.TemplateLiteral];
  return plainForms.some((form) => source instanceof form) ? 'plain' : 'unknown';
}

/** Whether a source is known to be a stream or a promise, or else to be absent. */
export function isSurelyAsync(source: ng.AST, draft: Draft): boolean {
  const isNamedSo = 'name' in source && kindOfName(String(source.name)) === 'stream';
  const kind = kindOfSource(source, draft);
  return (isNamedSo && kind !== 'plain') || /stream|promise/.test(kind);
}

/** Whether an expression is known to give no source, so that it needs no pipe. */
export function isSurelyPlain(part: ng.AST, draft: Draft): boolean {
  const are = (...parts: ng.AST[]): boolean => parts.every((each) => isSurelyPlain(each, draft));
  if (part instanceof ng.ParenthesizedExpression) return are(part.expression);
  if (part instanceof ng.NonNullAssert) return are(part.expression);
  if (part instanceof ng.Conditional) return are(part.trueExp, part.falseExp);
  if (part instanceof ng.BindingPipe) return draft.template.pipes.some(({ node }) => node === part);
  if (part instanceof ng.Binary && part.operation === '&&') return are(part.right);
  if (part instanceof ng.Binary && ['||', '??'].includes(part.operation))
    return are(part.left, part.right);
  const member = memberNamedBy(part instanceof ng.Call ? part.receiver : part, draft);
  if (member) return draft.members.isPlain(member, part instanceof ng.Call);
  const isLength = 'receiver' in part && 'name' in part && part.name === 'length';
  return isLength || kindOfSource(part, draft) === 'plain';
}

/** The name of the component's member that an expression reads, if that is all it does. */
export function memberNamedBy(part: ng.AST, { template }: Draft): string | undefined {
  if (!(part instanceof ng.PropertyRead)) return undefined;
  const { receiver, name } = part;
  const isMember =
    receiver instanceof ng.ThisReceiver ||
    (receiver instanceof ng.ImplicitReceiver && !template.locals.has(name));
  return isMember ? name : undefined;
}

/** Whether the peer behind `name` takes for a plain value what rx-frame takes for a source. */
export function isUnwrappedOnlyHere(source: ng.AST, name: Name, draft: Draft): boolean {
  if (!(source instanceof ng.LiteralMap)) {
    return !name.startsWith('rx') && kindOfSource(source, draft) === 'signal';
  }
  const kinds = source.values.map((value) =>
    value instanceof ng.BindingPipe ? 'plain' : kindOfSource(value, draft),
  );
  if (kinds.length === 0 || kinds.includes('plain')) return false;
  // @ngrx/component combines an object of Observables, and RxAngular combines none.
  return !name.startsWith('ngrx') || kinds.includes('promise') || kinds.includes('signal');
}

/** Whether a `?.` further left can cut the chain short. */
function isOptional(chain: ng.AST): boolean {
  const safeForms = [ng.SafePropertyRead, ng.SafeKeyedRead, ng.SafeCall];
  if (safeForms.some((form) => chain instanceof form)) return true;
  return 'receiver' in chain && isOptional(chain.receiver as ng.AST);
}
