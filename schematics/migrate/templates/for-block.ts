import * as ng from '@angular/compiler';
import { refuse, type Block, type Flow } from './flow.js';
import { ancestorsOf, type Place } from './parse.js';
import { isSurelyPlain, memberNamedBy } from './sources.js';

const VARIABLES = ['index', 'count', 'first', 'last', 'even', 'odd'];

/** The `@for` that does what an `*rxFor` does. */
export function forBlock(flow: Flow): Block {
  flow.allowKeys('Of', 'TrackBy');
  const item = flow.valueName(VARIABLES) ?? refuse('the item has no name');
  if (flow.readsOfBody().some((read) => wouldBeCaptured(read, flow)))
    refuse('the body reads a variable of an outer @for');

  const source = flow.source('Of');
  const list = isSurelyPlain(source, flow.draft)
    ? flow.code(source)
    : flow.pushed(flow.operand(source));
  const aliases = flow.use.node.variables
    .filter(({ name, value }) => VARIABLES.includes(value) && name !== `$${value}`)
    .map(({ name, value }) => `${name} = $${value}`);
  const lets = aliases.length ? `; let ${aliases.join(', ')}` : '';
  return { head: `@for (${item} of ${list}; track ${trackOf(item, flow)}${lets})`, tail: '' };
}

/** Whether it reads a name such as `$index` from outside, which the new block would declare. */
function wouldBeCaptured(read: Place<ng.PropertyRead>, { use }: Flow): boolean {
  const { name } = read.node;
  if (!VARIABLES.some((variable) => name === `$${variable}`)) return false;
  if (use.node.variables.some((own) => own.name === name && name === `$${own.value}`)) return false;
  const way = [read.node, ...ancestorsOf(read)];
  return !way
    .slice(0, way.indexOf(use.node))
    .some(
      (node, index) => node instanceof ng.TmplAstForLoopBlock && isInLoop(way[index - 1], node),
    );
}

function isInLoop(part: object, { children, trackBy }: ng.TmplAstForLoopBlock): boolean {
  return part === trackBy?.ast || children.includes(part as ng.TmplAstNode);
}

function trackOf(item: string, flow: Flow): string {
  const by = flow.key('TrackBy');
  if (!by) return item;
  if (by instanceof ng.LiteralPrimitive && typeof by.value === 'string')
    return /^[a-z_$][\w$]*$/i.test(by.value) ? `${item}.${by.value}` : `${item}[${flow.code(by)}]`;
  const member = memberNamedBy(by, flow.draft);
  const arity = member === undefined ? undefined : flow.draft.members.arityOf(member);
  if (arity === undefined)
    refuse('trackBy is neither a key in quotes nor a function of this class');
  return `${flow.code(by)}(${['$index', item].slice(0, arity).join(', ')})`;
}
