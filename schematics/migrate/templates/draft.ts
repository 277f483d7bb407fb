import * as ng from '@angular/compiler';
import type ts from 'typescript';
import type { Edit } from '../files/edit.js';
import { MESSAGES } from '../messages.js';
import type { ParsedTemplate } from './parse.js';

/** RxAngular's strategies by the one that is closest in timing. Its `noop` has none. */
const STRATEGIES = new Map([
  ['immediate', 'immediate'],
  ['native', 'immediate'],
  ['userBlocking', 'frame'],
  ['normal', 'frame'],
  ['local', 'frame'],
  ['low', 'idle'],
  ['idle', 'idle'],
]);

export function successorOf(strategy: unknown): string | undefined {
  return STRATEGIES.get(strategy as string);
}

/** The conversion of one template for one component. A single objection voids all its edits. */
export class Draft {
  readonly edits: Edit[] = [];
  /** Whether the result has an `*ngTemplateOutlet` that the template did not. */
  addsOutlet = false;
  readonly objections: { offset: number; message: string }[] = [];

  constructor(
    readonly text: string,
    readonly template: ParsedTemplate,
    readonly component: ts.ClassLikeDeclaration,
  ) {}

  object(offset: number, message: string): void {
    this.objections.push({ offset, message });
  }

  replace(start: number, end: number, text: string): void {
    if (this.text.slice(start, end) !== text) this.edits.push({ start, end, text });
  }

  /** Replaces a word, provided that it is where the parser says. */
  rename(start: number, from: string, to: string): void {
    if (this.text.startsWith(from, start)) this.replace(start, start + from.length, to);
    else this.object(start, MESSAGES.unplaceable);
  }

  /** Renames the strategy that is written at `start`, in quotes or not. */
  renameStrategy(start: number, strategy: ng.AST | string): void {
    const isLiteral = strategy instanceof ng.LiteralPrimitive;
    const name: unknown = isLiteral ? strategy.value : strategy;
    const successor = successorOf(name);
    if (successor) this.rename(isLiteral ? start + 1 : start, name as string, successor);
    else this.object(start, MESSAGES.strategy);
  }

  /** Whether positions in this range can be trusted: they drift after an entity. */
  isPlain(start: number, end: number): boolean {
    return !/(?<!&)&#?\w/.test(this.text.slice(start, end));
  }
}
