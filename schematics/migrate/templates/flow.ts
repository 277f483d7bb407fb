import * as ng from '@angular/compiler';
import { MESSAGES } from '../messages.js';
import { CLASS_OF } from '../vocabulary.js';
import { successorOf, type Draft } from './draft.js';
import { isInside, type DirectiveUse, type Place } from './parse.js';
import { isUnwrappedOnlyHere } from './sources.js';

/** What takes a directive's place: `head {body}tail`. The body is the directive's own, unless given. */
export interface Block {
  readonly head: string;
  readonly body?: string;
  readonly tail: string;
}

/** Why a directive has to stay. */
export class Objection extends Error {}

export function refuse(what: string): never {
  throw new Objection(MESSAGES.noBlock(what));
}

/** Both directives have these. The last two need no successor. */
const COMMON_KEYS = ['', 'Strategy', 'Parent', 'PatchZone'];

/** One `*rxFor` or `*rxIf`, as its block needs to read it. Keys go by what follows the directive's name. */
export class Flow {
  constructor(
    readonly use: DirectiveUse,
    readonly draft: Draft,
  ) {}

  allowKeys(...own: string[]): void {
    const { name, keys } = this.use;
    const odd = keys.find((key) => ![...own, ...COMMON_KEYS].includes(key.name.slice(name.length)));
    if (odd) throw new Objection(MESSAGES.unknownKey(odd.keySpan?.toString() ?? odd.name));
  }

  key(suffix: string): ng.AST | undefined {
    const key = this.use.keys.find(({ name }) => name === this.use.name + suffix);
    if (!key?.value) return undefined;
    if (typeof key.value === 'string') refuse(`${key.name} is not a [binding]`);
    const { start, end } = key.sourceSpan;
    if (!this.draft.isPlain(start.offset, end.offset)) throw new Objection(MESSAGES.unplaceable);
    return key.value instanceof ng.ASTWithSource ? (key.value.ast as ng.AST) : key.value;
  }

  source(suffix: string): ng.AST {
    const source = this.key(suffix) ?? refuse('there is no source');
    if (isUnwrappedOnlyHere(source, this.use.name, this.draft))
      throw new Objection(MESSAGES.unwrappedSource);
    return source;
  }

  /** `operand` through `push`, with the directive's strategy. */
  pushed(operand: string): string {
    const given = this.key('Strategy');
    const strategy = given instanceof ng.LiteralPrimitive ? successorOf(given.value) : undefined;
    if (given && !strategy) throw new Objection(MESSAGES.strategy);
    this.draft.needs.add(CLASS_OF.push);
    return `${operand} | push${strategy ? `: '${strategy}'` : ''}`;
  }

  /** The name for the value, if it has one. Any other variable that is read must be of `others`. */
  valueName(others: readonly string[] = []): string | undefined {
    const { name: directive, node } = this.use;
    const isValue = ({ value }: ng.TmplAstVariable): boolean =>
      ['', '$implicit', directive].includes(value);
    const read = this.readsOfBody().map((each) => each.node.name);
    const odd = node.variables.find(
      (each) => !isValue(each) && !others.includes(each.value) && read.includes(each.name),
    );
    if (odd) refuse(`the body reads "${odd.value}"`);
    const names = node.variables.filter(isValue).map(({ name }) => name);
    if (names.length > 1) refuse('the value has several names');
    return names.at(0);
  }

  readsOfBody(): Place<ng.PropertyRead>[] {
    const { node, keys } = this.use;
    return this.draft.template.reads.filter(
      (read) => isInside(read, node) && !keys.some((key) => isInside(read, key)),
    );
  }

  /** An expression on one line, with the pipes in it converted. */
  code({ sourceSpan: { start, end } }: ng.AST): string {
    return this.draft
      .edited(start, end)
      .trim()
      .replace(/\s*[\r\n]\s*/g, ' ');
  }

  /** The same, in parentheses if an operator beside it could take a part. */
  operand(part: ng.AST): string {
    const isLoose = [ng.Binary, ng.Conditional, ng.BindingPipe].some(
      (form) => part instanceof form,
    );
    return isLoose ? `(${this.code(part)})` : this.code(part);
  }
}
