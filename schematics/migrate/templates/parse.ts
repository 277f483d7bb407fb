import * as ng from '@angular/compiler';
import { isDirective, isName, NAMES, type Name } from '../vocabulary.js';

/** A node of a template or an expression, with the way up from it. */
export interface Place<T extends object = object> {
  readonly node: T;
  readonly parent?: Place;
}

export interface PipeUse extends Place<ng.BindingPipe> {
  readonly name: Name;
  /** Where the name is written, unless entities spell it. */
  readonly offset?: number;
}

export interface DirectiveUse extends Place<ng.TmplAstTemplate> {
  readonly name: Name;
  /** Its keys, from the `*` form or the `<ng-template>` form. */
  readonly keys: readonly Key[];
}

export type Key = ng.TmplAstBoundAttribute | ng.TmplAstTextAttribute;

export interface ParsedTemplate {
  readonly error?: { offset: number; cause: string };
  readonly pipes: PipeUse[];
  readonly lets: DirectiveUse[];
  /** RxAngular's `*rxFor` and `*rxIf`. */
  readonly flows: DirectiveUse[];
  /** Reads of a bare name: a variable, or a member of the component. */
  readonly reads: Place<ng.PropertyRead>[];
  /** The names that the template itself declares. */
  readonly locals: Set<string>;
  /** The references to each `<ng-template>` that has a `let-` variable. */
  readonly templatesWithVariables: Set<string>;
  readonly hasMessages: boolean;
}

const CANDIDATE = /(?<=\|\s*)(?:async|ngrxPush|push)(?![\w$])/g;

/**
 * The parser's positions drift after an entity, and it merges the equal expressions of an ICU
 * message. So each word that could name a pipe gets a label of its own length, and the labels that
 * the parser reports as pipes tell exactly which words are, and where.
 */
export function parse(text: string): ParsedTemplate {
  const labels = new Map<string, { name: Name; offset: number }>();
  const labelled = text.replace(CANDIDATE, (name, offset: number) => {
    const label = `$${labels.size.toString(36).padStart(name.length - 1, '_')}`;
    labels.set(label, { name: name as Name, offset });
    return label;
  });

  const { nodes, errors } = parseNodes(labelled);
  const found = {
    pipes: [],
    lets: [],
    flows: [],
    reads: [],
    locals: new Set<string>(),
    templatesWithVariables: new Set<string>(),
    hasMessages: false,
  };
  const { pipes, lets, flows, reads, locals }: ParsedTemplate = found;
  if (errors?.length) return { ...found, error: firstError(text) ?? describe(errors[0]) };

  walk(nodes, ({ node, parent }) => {
    if (node instanceof ng.BindingPipe) {
      const use = labels.get(node.name) ?? (isName(node.name) ? { name: node.name } : undefined);
      if (use) pipes.push({ node, parent, ...use });
    } else if (node instanceof ng.TmplAstTemplate) {
      // With the `*` form, the inputs are those of the element inside.
      const isStarred = node.templateAttrs.length > 0;
      const keys = isStarred ? node.templateAttrs : [...node.inputs, ...node.attributes];
      if (node.variables.length > 0)
        for (const { name } of node.references) found.templatesWithVariables.add(name);
      for (const name of NAMES.filter(isDirective)) {
        if (!keys.some((key) => key.name === name)) continue;
        (name.endsWith('Let') ? lets : flows).push({
          node,
          parent,
          name,
          keys: keys.filter((key) => key.name.startsWith(name)),
        });
      }
    } else if (node instanceof ng.PropertyRead && node.receiver instanceof ng.ImplicitReceiver) {
      reads.push({ node, parent });
    } else if (
      node instanceof ng.TmplAstVariable ||
      node instanceof ng.TmplAstReference ||
      node instanceof ng.TmplAstLetDeclaration
    ) {
      locals.add(node.name);
    }
    found.hasMessages ||= 'i18n' in node && !!node.i18n;
  });
  return found;
}

export function isInside({ parent }: Place, ancestor: object): boolean {
  return parent !== undefined && (parent.node === ancestor || isInside(parent, ancestor));
}

/** The nodes around a place, nearest first. */
export function ancestorsOf({ parent }: Place): object[] {
  return parent ? [parent.node, ...ancestorsOf(parent)] : [];
}

export function firstError(text: string): ParsedTemplate['error'] {
  const error = parseNodes(text).errors?.at(0);
  return error && describe(error);
}

function parseNodes(text: string): ng.ParsedTemplate {
  return ng.parseTemplate(text, 'template', {
    preserveWhitespaces: true,
    preserveLineEndings: true,
    leadingTriviaChars: [],
    enableI18nLegacyMessageIdFormat: false,
  });
}

function describe({ span, msg }: ng.ParseError): ParsedTemplate['error'] {
  const [cause] = msg.split(/\. | in \[| at column |\r|\n/, 1);
  return { offset: span.start.offset, cause };
}

/** Goes by properties, as Angular's visitors differ between versions and skip some expressions. */
export function walk(roots: readonly object[], action: (place: Place) => void): void {
  const seen = new Set<object>();
  const enter = (node: unknown, parent?: Place): void => {
    if (typeof node !== 'object' || node === null || seen.has(node)) return;
    seen.add(node);
    if (Array.isArray(node)) return node.forEach((item) => enter(item, parent));
    if (node instanceof ng.ASTWithSource) return enter(node.ast, parent);
    const place = { node, parent };
    action(place);
    for (const [key, child] of Object.entries(node)) {
      if (key !== 'i18n' && key !== 'span' && !key.endsWith('Span')) enter(child, place);
    }
  };
  enter(roots);
}
