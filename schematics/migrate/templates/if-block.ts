import * as ng from '@angular/compiler';
import { OUTLET } from '../vocabulary.js';
import { refuse, type Block, type Flow } from './flow.js';
import { ancestorsOf, isInside } from './parse.js';
import { slotOf } from './slots.js';
import { isSurelyAsync, isSurelyPlain, kindOfSource } from './sources.js';

/** The `@if` that does what an `*rxIf` does. */
export function ifBlock(flow: Flow): Block {
  flow.allowKeys('Then', 'Else', 'Suspense');
  const name = flow.valueName();
  const alias = name ? `; as ${name}` : '';
  const source = flow.source('');
  const [body, otherwise, waiting] = ['Then', 'Else', 'Suspense'].map((key) => outlet(key, flow));
  const branch = (test: string, content?: string): string =>
    content ? ` @else ${test && `if (${test}) `}{${content}}` : '';

  const pipe = flow.draft.template.pipes.find(({ node }) => node === source);
  if (pipe && pipe.name !== 'async' && (otherwise ?? waiting))
    refuse(`the wait of ${pipe.name} decides between the templates`);
  if (isSurelyPlain(source, flow.draft) && !waiting)
    return { head: `@if (${flow.code(source)}${alias})`, body, tail: branch('', otherwise) };

  const guard = guardOf(source, flow);
  if (!otherwise && !waiting) {
    const value = flow.pushed(flow.operand(source));
    return { head: `@if (${guard ? `${guard}(${value})` : value}${alias})`, body, tail: '' };
  }

  // `else` is for every falsy value, and not for a wait. In an object, no value can pass for a wait.
  const box = flow.draft.freeName('condition');
  return {
    head: `@let ${box} = ${flow.pushed(`{ value: ${flow.operand(source)} }`)}; @if (${guard}${box}?.value${alias})`,
    body,
    // Given `suspense`, RxAngular shows it for `undefined` too.
    tail:
      branch(`!${box} || ${box}.value === undefined`, waiting) +
      branch(waiting ? '' : box, otherwise),
  };
}

/**
 * The directive narrows the types in a plain condition, and a pipe does not. So a condition that may
 * be plain, and shares a name with the body, is also tested as it is. Any source passes that test.
 */
function guardOf(source: ng.AST, flow: Flow): string {
  const { draft } = flow;
  const { reads, pipes } = draft.template;
  if (isSurelyAsync(source, draft) || kindOfSource(source, draft) === 'signal') return '';
  const ofBody = flow.readsOfBody().map(({ node }) => node.name);
  const isShared = reads.some(
    (read) =>
      (read.node === source || isInside(read, source)) &&
      !ancestorsOf(read).some((node) => node instanceof ng.BindingPipe) &&
      read.node.name !== flow.valueName() &&
      ofBody.includes(read.node.name),
  );
  if (!isShared) return '';
  if (pipes.some((pipe) => isInside(pipe, source)))
    refuse('the body relies on the narrowing of a condition that has a pipe');
  // Without `!!`, TypeScript takes the test of a signal or a promise for a slip.
  return `!!${flow.operand(source)} && `;
}

/** What shows the template that a key names. */
function outlet(key: string, flow: Flow): string | undefined {
  const template = flow.key(key);
  if (!template) return undefined;
  const code = flow.code(template);
  if (flow.draft.template.templatesWithVariables.has(code))
    refuse(`the ${key.toLowerCase()} template has variables`);
  flow.draft.needs.add(OUTLET);
  const quote = code.includes('"') ? `'` : '"';
  return `<ng-container *ngTemplateOutlet=${quote}${code}${quote}${slotOf(flow)} />`;
}
