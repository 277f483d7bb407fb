import * as ng from '@angular/compiler';
import { eitherOf, kindOfMember, kindOfName, type SourceKind } from '../code/members.js';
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
    const isMember =
      receiver instanceof ng.ThisReceiver ||
      (receiver instanceof ng.ImplicitReceiver && !draft.template.locals.has(name));
    if (isMember) return kindOfMember(draft.component, name, isCalled);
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
  return isNamedSo || /stream|promise/.test(kindOfSource(source, draft));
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
