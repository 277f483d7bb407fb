import * as ng from '@angular/compiler';
import { MESSAGES } from '../messages.js';
import { CLASS_OF } from '../vocabulary.js';
import type { Draft } from './draft.js';
import type { PipeUse } from './parse.js';
import { isSurelyAsync, isUnwrappedOnlyHere } from './sources.js';
import { isCheckedForUndefined, toleratesNull } from './waiting.js';

/** Converts Angular's `async`, @ngrx/component's `ngrxPush` or RxAngular's `push`. */
export function convertPipe(use: PipeUse, draft: Draft): void {
  const { node, name, offset } = use;
  if (offset === undefined) return draft.object(node.nameSpan.start, MESSAGES.unplaceable);
  draft.rename(offset, name, 'push');
  draft.needs.add(CLASS_OF.push);
  if (name === 'async') return;

  if (isCheckedForUndefined(use)) return draft.object(offset, MESSAGES.undefinedCheck);
  if (isUnwrappedOnlyHere(node.exp, name, draft))
    return draft.object(offset, MESSAGES.unwrappedSource);

  // RxAngular types its result as if the value were always there, and @ngrx/component that of a plain value.
  const isTypedAsSet = name === 'push' || !isSurelyAsync(node.exp, draft);
  const keepsUndefined = !toleratesNull(use, isTypedAsSet);
  if (!keepsUndefined && node.args.length === 0) return;

  const { start, end } = node.sourceSpan;
  if (node.nameSpan.start !== offset || !draft.isPlain(start, end)) {
    return draft.object(offset, MESSAGES.unplaceable);
  }
  convertArguments(node, keepsUndefined, draft);
  if (keepsUndefined && isTypedAsSet) assertSet(use, draft);
}

function convertArguments(pipe: ng.BindingPipe, keepsUndefined: boolean, draft: Draft): void {
  const from = pipe.nameSpan.end;
  const to = pipe.sourceSpan.end;
  const strategy = strategyOf(pipe, draft);
  if (!strategy) return draft.replace(from, to, keepsUndefined ? ': { initial: undefined }' : '');

  const { start, end } = strategy.sourceSpan;
  draft.renameStrategy(start, strategy);
  if (!keepsUndefined && strategy === pipe.args[0]) return;
  draft.replace(from, start, keepsUndefined ? ': { initial: undefined, strategy: ' : ': ');
  draft.replace(end, to, keepsUndefined ? ' }' : '');
}

/** RxAngular takes a strategy or an object of options, and then a render callback. */
function strategyOf({ args, nameSpan }: ng.BindingPipe, draft: Draft): ng.AST | undefined {
  const options = args.at(0);
  if (args.length > 1) draft.object(nameSpan.start, MESSAGES.renderCallback);
  if (!(options instanceof ng.LiteralMap)) return options;

  const keys = options.keys.map((entry) => ('key' in entry ? entry.key : 'a spread'));
  for (const key of keys) {
    if (key === 'strategy' || key === 'patchZone') continue;
    const message = key === 'renderCallback' ? MESSAGES.renderCallback : MESSAGES.unknownKey(key);
    draft.object(nameSpan.start, message);
  }
  return options.values[keys.indexOf('strategy')];
}

function assertSet({ node, parent }: PipeUse, draft: Draft): void {
  if (parent?.node instanceof ng.ParenthesizedExpression) {
    const { end } = parent.node.sourceSpan;
    if (!(parent.parent?.node instanceof ng.NonNullAssert)) draft.rename(end - 1, ')', ')!');
  } else {
    const { start, end } = node.sourceSpan;
    draft.replace(start, start, '(');
    draft.replace(end, end, ')!');
  }
}
