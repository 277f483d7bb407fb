import * as ng from '@angular/compiler';
import type { Place } from './parse.js';

// The peers give `undefined` while they wait, and `push` gives `null`. Who can tell?

/** Whether the value is tested with `=== undefined`, `!== undefined` or `typeof`. */
export function isCheckedForUndefined({ node, parent }: Place): boolean {
  const user = parent?.node;
  if (user instanceof ng.ParenthesizedExpression) return isCheckedForUndefined(parent!);
  if (!(user instanceof ng.Binary)) return user instanceof ng.TypeofExpression;
  const other = user.left === node ? user.right : user.left;
  const isStrict = user.operation === '===' || user.operation === '!==';
  return isStrict && other instanceof ng.LiteralPrimitive && other.value === undefined;
}

/**
 * Whether the value ends where `null` and `undefined` come to the same, in result and in type.
 * An input, an argument or a variable is no such place.
 */
export function toleratesNull(place: Place, isTypedAsSet: boolean): boolean {
  const { node, parent } = place;
  const user = parent?.node;
  const passesOn = (): boolean => toleratesNull(parent!, isTypedAsSet);

  if (user instanceof ng.ParenthesizedExpression) return passesOn();
  if (user instanceof ng.Conditional) return user.condition === node || passesOn();
  if (user instanceof ng.SafePropertyRead || user instanceof ng.SafeKeyedRead) {
    // On a type that was never nullable, `?.` now adds `undefined` to the result's.
    return user.receiver === node && (!isTypedAsSet || passesOn());
  }
  if (user instanceof ng.Binary) {
    const { operation, left, right } = user;
    if (operation === '==' || operation === '!=') return true;
    if (operation === '??' || operation === '||') return left === node || passesOn();
    if (operation === '&&') return passesOn();
    const other = left === node ? right : left;
    const isStrict = operation === '===' || operation === '!==';
    return isStrict && other instanceof ng.LiteralPrimitive && other.value != null;
  }
  if (user instanceof ng.TmplAstBoundAttribute) {
    const removable = [ng.BindingType.Attribute, ng.BindingType.Class, ng.BindingType.Style];
    return removable.includes(user.type) || /^(ng|rx)(If|ForOf)$/.test(user.name);
  }
  const tests = [ng.Interpolation, ng.PrefixNot, ng.TmplAstIfBlockBranch, ng.TmplAstForLoopBlock];
  return tests.some((test) => user instanceof test);
}
