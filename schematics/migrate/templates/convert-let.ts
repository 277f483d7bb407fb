import * as ng from '@angular/compiler';
import { skipBack } from '../files/edit.js';
import { MESSAGES } from '../messages.js';
import { CLASS_OF } from '../vocabulary.js';
import type { Draft } from './draft.js';
import { isInside, type Key, type DirectiveUse } from './parse.js';
import { isUnwrappedOnlyHere, kindOfSource, memberNamedBy } from './sources.js';
import { isCheckedForUndefined } from './waiting.js';

/** The peers' context keys that matter before a value, and the template that serves for each. */
const STATES = new Map([
  ['error', 'error'],
  ['complete', 'empty'],
  ['suspense', 'suspense'],
]);

/** Converts @ngrx/component's `*ngrxLet` or RxAngular's `*rxLet`, in either of their forms. */
export function convertLet(use: DirectiveUse, draft: Draft): void {
  const { node, name, keys } = use;
  draft.needs.add(CLASS_OF.rxLet);
  for (const key of keys) convertKey(key, use, draft);
  if (node.templateAttrs.length === 0) {
    const output = node.outputs.find((event) => event.name === 'rendered');
    if (output) draft.object(output.sourceSpan.start.offset, MESSAGES.renderCallback);
  }

  const renamed = new Set(keys.map((key) => key.keySpan?.start.offset));
  for (const variable of node.variables) {
    const reads = draft.template.reads.filter(
      (read) => read.node.name === variable.name && isInside(read, node),
    );
    const instead = STATES.get(variable.value);
    if (instead && reads.length > 0) {
      draft.object(reads[0].node.sourceSpan.start, MESSAGES.readsState(variable.value, instead));
    }
    for (const read of instead ? [] : reads.filter(isCheckedForUndefined)) {
      draft.object(read.node.sourceSpan.start, MESSAGES.undefinedCheck);
    }
    // With `source as value`, the variable's value is the directive's own key.
    const at = variable.valueSpan?.start.offset;
    if (variable.value === name && at !== undefined && !renamed.has(at))
      draft.rename(at, name, 'rxLet');
  }
}

function convertKey(key: Key, { node, name, keys }: DirectiveUse, draft: Draft): void {
  const start = (key.keySpan ?? key.sourceSpan).start.offset;
  const isStarred = node.templateAttrs.length > 0;
  const value = key.value instanceof ng.ASTWithSource ? (key.value.ast as ng.AST) : key.value;

  switch (key.name) {
    case name:
      draft.rename(start, name, 'rxLet');
      if (typeof value === 'string' || /nullable|unknown/.test(kindOfSource(value, draft))) {
        draft.object(start, MESSAGES.nullSource);
      } else if (isUnwrappedOnlyHere(value, name, draft)) {
        draft.object(start, MESSAGES.unwrappedSource);
      } else if (name === 'rxLet' && waitsOnUndefined(value, keys, draft)) {
        draft.object(start, MESSAGES.undefinedSource);
      }
      return;
    case 'ngrxLetSuspenseTpl':
      return isStarred
        ? draft.rename(start, 'suspenseTpl', 'suspense')
        : draft.rename(start, key.name, 'rxLetSuspense');
    case 'rxLetSuspense':
    case 'rxLetError':
    case 'rxLetComplete':
      return;
    case 'rxLetStrategy':
      return draft.renameStrategy(
        typeof value === 'string' ? (key.valueSpan?.start.offset ?? start) : value.sourceSpan.start,
        value,
      );
    // Queries stay true without a flag, and there is no zone to patch.
    case 'rxLetParent':
    case 'rxLetPatchZone':
      return removeKey(key, isStarred, draft);
    case 'rxLetRenderCallback':
      return draft.object(start, MESSAGES.renderCallback);
    default:
      return draft.object(start, MESSAGES.unknownKey(key.keySpan?.toString() ?? key.name));
  }
}

/** To RxAngular, `undefined` is a wait. A signal can wait in no other way. */
function waitsOnUndefined(source: ng.AST, keys: readonly Key[], draft: Draft): boolean {
  const hasSuspense = keys.some(({ name }) => name === 'rxLetSuspense');
  const isSignal = kindOfSource(source, draft) === 'signal';
  if (isSignal && hasSuspense) return true;
  const member = memberNamedBy(source, draft);
  return (isSignal || hasSuspense) && !!member && draft.members.mayGiveUndefined(member);
}

function removeKey(key: Key, isStarred: boolean, draft: Draft): void {
  const { start, end } = key.sourceSpan;
  const isInPlace = /^(\[?rxLet)?(parent|patchZone)\b/i.test(
    draft.text.slice(start.offset, end.offset),
  );
  if (!isInPlace || !draft.isPlain(start.offset, end.offset)) {
    return draft.object(start.offset, MESSAGES.unplaceable);
  }
  // In the `*` form the separator before the key goes with it, and the one after it stays.
  const gap = isStarred ? /[\s;,]/ : /\s/;
  draft.replace(skipBack(draft.text, start.offset, gap), skipBack(draft.text, end.offset, gap), '');
}
