import * as ng from '@angular/compiler';
import { skipBack } from '../files/edit.js';
import { MESSAGES } from '../messages.js';
import type { Draft } from './draft.js';
import { forBlock } from './for-block.js';
import { Flow, Objection, refuse, type Block } from './flow.js';
import { ifBlock } from './if-block.js';
import { ancestorsOf, type DirectiveUse } from './parse.js';

/** Converts RxAngular's `*rxFor` to `@for`, or its `*rxIf` to `@if`, in either of their forms. */
export function convertFlow(use: DirectiveUse, draft: Draft): void {
  try {
    // A block is a placeholder of its own, which no translation has.
    if (ancestorsOf(use).some(isMessage)) refuse(`${use.name} is inside an i18n message`);
    const flow = new Flow(use, draft);
    const block = use.name === 'rxFor' ? forBlock(flow) : ifBlock(flow);
    if (block.body !== undefined || !use.node.templateAttrs.length) replaceTags(use, block, draft);
    else wrapElement(use, block, draft);
  } catch (error) {
    if (!(error instanceof Objection)) throw error;
    draft.object((use.keys[0].keySpan ?? use.node.sourceSpan).start.offset, error.message);
  }
}

/** The element stays, inside the block, and loses its `*` attribute. */
function wrapElement({ node, name }: DirectiveUse, { head, tail }: Block, draft: Draft): void {
  const tag = node.tagName?.replace(/^:\w+:/, '');
  if (!node.endSourceSpan && tag && !ng.getHtmlTagDefinition(tag).isVoid)
    refuse('the element has no end tag');
  const { start, end } = node.sourceSpan;
  const at = node.templateAttrs[0].keySpan!.start.offset - 1;
  const attribute = new RegExp(`^\\*${name}\\s*=\\s*("[^"]*"|'[^']*'|[^\\s>]+)`).exec(
    draft.text.slice(at),
  );
  if (!attribute) throw new Objection(MESSAGES.unplaceable);
  draft.replace(start.offset, start.offset, `${head} {`);
  draft.supersede(skipBack(draft.text, at, /\s/), at + attribute[0].length, '');
  draft.replace(end.offset, end.offset, `}${tail}`);
}

/** The tags only carry the directive, or a `then` template shows instead of them, so they go. */
function replaceTags({ node, keys }: DirectiveUse, block: Block, draft: Draft): void {
  const { head, body, tail } = block;
  const { inputs, attributes, outputs, references, children } = node;
  const { startSourceSpan: open, endSourceSpan: close } = node;
  const inner = node.templateAttrs.length ? children[0] : node;
  const carriesMore =
    [...inputs, ...attributes].some((key) => !keys.includes(key)) ||
    outputs.length + references.length > 0 ||
    isMessage(inner);
  if (carriesMore || !close) refuse('the tag has more than the directive');
  if (body !== undefined) {
    if (draft.text.slice(open.end.offset, close.start.offset).trim())
      refuse('"then" has a body beside it');
    return draft.supersede(open.start.offset, close.end.offset, `${head} {${body}}${tail}`);
  }
  // A lone element in a block would choose a slot of its own, which it did not in the template.
  draft.supersede(open.start.offset, open.end.offset, `${head} {<ng-container>`);
  const from = Math.max(close.start.offset, open.end.offset);
  draft.replace(from, close.end.offset, `</ng-container>}${tail}`);
}

function isMessage(node: object): boolean {
  return 'i18n' in node && !!node.i18n;
}
