import * as ng from '@angular/compiler';
import type { Members } from '../code/members.js';
import { applyEdits, type Edit } from '../files/edit.js';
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
  edits: Edit[] = [];
  /** The classes that the edits call for in `imports`. */
  readonly needs = new Set<string>();
  readonly objections: { offset: number; message: string }[] = [];

  constructor(
    readonly text: string,
    readonly template: ParsedTemplate,
    readonly members: Members,
    /** Those of the workspace's components. */
    readonly selectors: ng.SelectorMatcher,
  ) {}

  object(offset: number, message: string): void {
    this.objections.push({ offset, message });
  }

  replace(start: number, end: number, text: string): void {
    if (this.text.slice(start, end) !== text) this.edits.push({ start, end, text });
  }

  /** A range of the text, with the edits in it so far. */
  edited(start: number, end: number): string {
    const edits = this.edits.filter((edit) => edit.start >= start && edit.end <= end);
    return applyEdits(this.text.slice(0, end), edits).slice(start);
  }

  /** Replaces a range, in place of the edits inside it. */
  supersede(start: number, end: number, text: string): void {
    this.edits = this.edits.filter((edit) => edit.end <= start || edit.start >= end);
    this.replace(start, end, text);
  }

  /** A name for a new variable, which hides nothing. */
  freeName(stem: string): string {
    const { locals } = this.template;
    const isTaken = (name: string): boolean =>
      locals.has(name) || new RegExp(`\\b${name}\\b`).test(this.text);
    let name = stem;
    for (let count = 2; isTaken(name); count++) name = `${stem}${count}`;
    locals.add(name);
    return name;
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
