import * as ng from '@angular/compiler';
import { arityOf } from '../code/members.js';
import { skipBack } from '../files/edit.js';
import { MESSAGES } from '../messages.js';
import { successorOf, type Draft } from './draft.js';
import { isInside, type LetUse } from './parse.js';
import { isSurelyAsync, isUnwrappedOnlyHere, kindOfSource } from './sources.js';

const LOOP_VARIABLES = ['index', 'count', 'first', 'last', 'even', 'odd'];
/** For each directive, the keys that are converted. `Parent` and `PatchZone` need no successor. */
const KEYS = { rxFor: ['', 'Of', 'TrackBy'], rxIf: ['', 'Else', 'Suspense'] };
const COMMON_KEYS = ['Strategy', 'Parent', 'PatchZone'];

/** Why a directive has to stay. */
class Objection extends Error {}

/** Converts RxAngular's `*rxFor` to `@for`, or its `*rxIf` to `@if`, around the element that has it. */
export function convertFlow(use: LetUse, draft: Draft): void {
  try {
    new Flow(use, draft).convert();
  } catch (error) {
    if (!(error instanceof Objection)) throw error;
    draft.object((use.keys[0].keySpan ?? use.node.sourceSpan).start.offset, error.message);
  }
}

class Flow {
  readonly #use: LetUse;
  readonly #draft: Draft;

  constructor(use: LetUse, draft: Draft) {
    this.#use = use;
    this.#draft = draft;
  }

  convert(): void {
    const { node, name, keys } = this.#use;
    const draft = this.#draft;
    const { start, end } = node.startSourceSpan;
    const tag = draft.text.slice(start.offset, end.offset);
    const attribute = new RegExp(`\\*${name}\\s*=\\s*("[^"]*"|'[^']*')`).exec(tag);
    if (!attribute) refuse(`${name} is not in its * form`);
    if (!node.endSourceSpan && !VOID.test(node.tagName ?? '')) refuse('the element has no end tag');
    const from = start.offset + attribute.index;
    const to = from + attribute[0].length;
    if (!draft.isPlain(from, to)) throw new Objection(MESSAGES.unplaceable);
    if (draft.template.pipes.some(({ offset = -1 }) => offset > from && offset < to))
      refuse('the source has a pipe that subscribes');
    for (const key of keys) {
      if (
        [...KEYS[name as keyof typeof KEYS], ...COMMON_KEYS].includes(key.name.slice(name.length))
      )
        continue;
      const describe = key.name.endsWith('Trigger') ? MESSAGES.trigger : MESSAGES.unknownKey;
      throw new Objection(describe(key.keySpan?.toString() ?? key.name));
    }

    const [head, tail] = name === 'rxFor' ? this.#loop() : this.#condition();
    draft.replace(start.offset, start.offset, `${head} {`);
    draft.replace(skipBack(draft.text, from, /\s/), to, '');
    draft.replace(node.sourceSpan.end.offset, node.sourceSpan.end.offset, `}${tail}`);
  }

  #loop(): [head: string, tail: string] {
    const [item, ...more] = this.#variables(['$implicit'], LOOP_VARIABLES);
    if (!item || more.length) refuse('the item has no name, or several');
    if (
      this.#reads().some((name) => name.startsWith('$') && LOOP_VARIABLES.includes(name.slice(1)))
    )
      refuse('the body reads a variable of an outer @for');
    const aliases = this.#use.node.variables
      .filter(({ value }) => LOOP_VARIABLES.includes(value))
      .map(({ name, value }) => `${name} = $${value}`);
    const lets = aliases.length ? `; let ${aliases.join(', ')}` : '';
    return [`@for (${item} of ${this.#source('Of')}; track ${this.#track(item)}${lets})`, ''];
  }

  #track(item: string): string {
    const by = this.#key('TrackBy');
    if (!by) return item;
    if (by instanceof ng.LiteralPrimitive && typeof by.value === 'string')
      return /^[a-z_$][\w$]*$/i.test(by.value)
        ? `${item}.${by.value}`
        : `${item}[${this.#code(by)}]`;
    const isMember =
      by instanceof ng.PropertyRead &&
      by.receiver instanceof ng.ImplicitReceiver &&
      !this.#draft.template.locals.has(by.name);
    const arity = isMember ? arityOf(this.#draft.component, by.name) : undefined;
    if (arity === undefined)
      refuse('trackBy is neither a key in quotes nor a function of this class');
    return `${this.#code(by)}(${['$index', item].slice(0, arity).join(', ')})`;
  }

  #condition(): [head: string, tail: string] {
    const [name, ...more] = this.#variables(['$implicit', 'rxIf'], []);
    if (more.length) refuse('the value has several names');
    const source = this.#key('');
    // The directive narrows the type of a plain condition, which a pipe would undo.
    const isNarrowed =
      source &&
      !isSurelyAsync(source, this.#draft) &&
      this.#reads(source).some((read) => this.#reads().includes(read));
    if (isNarrowed && kindOfSource(source, this.#draft) !== 'signal')
      refuse('the body relies on the narrowing of a plain condition');
    const alias = name ? `; as ${name}` : '';
    const [otherwise, waiting] = ['Else', 'Suspense'].map((key) => this.#outlet(key));
    if (!otherwise && !waiting) return [`@if (${this.#source('')}${alias})`, ''];

    // While it waits, RxAngular shows `suspense` and not `else`. It takes `undefined` for a wait.
    const value = this.#freeName();
    const branch = (outlet: string, test: string): string =>
      outlet && ` @else if (${value} ${test} undefined) {${outlet}}`;
    return [
      `@let ${value} = ${this.#source('', 'initial: undefined')}; @if (${value}${alias})`,
      branch(otherwise, '!==') + branch(waiting, '==='),
    ];
  }

  #outlet(key: string): string {
    const template = this.#key(key);
    if (!template) return '';
    const code = this.#code(template);
    const hasVariables = (tag: string): boolean => tag.includes(`#${code}`) && /\slet-/.test(tag);
    if (this.#draft.text.match(/<ng-template[^>]*>/g)?.some(hasVariables) || code.includes('"'))
      refuse(`the ${key.toLowerCase()} template has variables`);
    this.#draft.addsOutlet = true;
    return `<ng-container *ngTemplateOutlet="${code}" />`;
  }

  /** The source, through `push` with the directive's strategy. */
  #source(key: string, initial?: string): string {
    const source = this.#key(key) ?? refuse('there is no source');
    if (isUnwrappedOnlyHere(source, this.#use.name, this.#draft))
      throw new Objection(MESSAGES.unwrappedSource);
    const given = this.#key('Strategy');
    const strategy = given instanceof ng.LiteralPrimitive ? successorOf(given.value) : undefined;
    if (given && !strategy) throw new Objection(MESSAGES.strategy);
    const options = initial
      ? `{ ${initial}${strategy ? `, strategy: '${strategy}'` : ''} }`
      : strategy && `'${strategy}'`;
    const code = source instanceof ng.Conditional ? `(${this.#code(source)})` : this.#code(source);
    return `${code} | push${options ? `: ${options}` : ''}`;
  }

  /** The names for the value. Any variable that is read must be one of those, or of `others`. */
  #variables(values: string[], others: string[]): string[] {
    const { variables } = this.#use.node;
    const odd = variables.find(
      ({ name, value }) => ![...values, ...others].includes(value) && this.#reads().includes(name),
    );
    if (odd) refuse(`the body reads "${odd.value}"`);
    return variables.filter(({ value }) => values.includes(value)).map(({ name }) => name);
  }

  /** The bare names that are read in an expression, or else in the element. */
  #reads(part?: ng.AST): string[] {
    const { reads } = this.#draft.template;
    const { templateAttrs } = this.#use.node;
    // The parser gives the element's inputs to the template around it too.
    const isIn = (read: (typeof reads)[number]): boolean =>
      part
        ? read.node === part || isInside(read, part)
        : isInside(read, this.#use.node) && !templateAttrs.some((key) => isInside(read, key));
    return reads.filter(isIn).map(({ node }) => node.name);
  }

  #freeName(): string {
    const { template, text } = this.#draft;
    let name = 'condition';
    for (
      let count = 2;
      template.locals.has(name) || new RegExp(`\\b${name}\\b`).test(text);
      count++
    )
      name = `condition${count}`;
    template.locals.add(name);
    return name;
  }

  #key(suffix: string): ng.AST | undefined {
    const { value } = this.#use.keys.find(({ name }) => name === this.#use.name + suffix) ?? {};
    return value instanceof ng.ASTWithSource ? (value.ast as ng.AST) : undefined;
  }

  /** An expression as it is written, on one line. */
  #code({ sourceSpan: { start, end } }: ng.AST): string {
    return this.#draft.text
      .slice(start, end)
      .trim()
      .replace(/\s*[\r\n]\s*/g, ' ');
  }
}

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

function refuse(what: string): never {
  throw new Objection(MESSAGES.noBlock(what));
}
