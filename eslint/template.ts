// The parts of angular-eslint's template tree that the rules read. They go by each node's `type`, so
// that the plugin needs no compiler of its own.
import type { Rule } from 'eslint';

/** A node of a template or of an expression. Each has only the members of its type. */
export interface Node {
  readonly type: string;
  readonly parent: Node;
  readonly name: string;
  readonly operation: string;
  readonly sourceSpan: Span;
  readonly nameSpan: Span;
  readonly startSourceSpan: Span;
  readonly endSourceSpan?: Span | null;
  readonly value: Node;
  readonly ast?: Node;
  readonly exp: Node;
  readonly expression: Node;
  readonly left: Node;
  readonly right: Node;
  readonly trueExp: Node;
  readonly falseExp: Node;
  readonly receiver: Node;
  readonly args: readonly Node[];
  readonly keys: readonly { key?: string }[];
  readonly values: readonly Node[];
  readonly inputs: readonly Node[];
  readonly attributes: readonly Node[];
  readonly templateAttrs?: readonly Node[];
  readonly children: readonly Node[];
}

type Span = Record<'start' | 'end', number | { offset: number }>;

const WRAPPERS = ['ParenthesizedExpression', 'NonNullAssert'];

/** Something to report, and what would mend it. */
export interface Problem {
  readonly at: Span;
  readonly data?: Record<string, string>;
  readonly fix?: Rule.ReportFixer;
  readonly suggest?: Suggestion[];
}

export interface Suggestion {
  readonly messageId: string;
  readonly fix: Rule.ReportFixer;
}

export type Report = (problem: Problem) => void;

interface Definition {
  readonly description: string;
  /** `problem` is the rule's own message, and any others are those of its suggestions. */
  readonly messages: { problem: string } & Record<string, string>;
  readonly isFixable?: boolean;
  readonly listen: (report: Report, text: string) => Record<string, (node: Node) => void>;
}

export function createRule({
  description,
  messages,
  isFixable,
  listen,
}: Definition): Rule.RuleModule {
  return {
    meta: {
      type: 'problem',
      docs: { description },
      messages,
      schema: [],
      hasSuggestions: Object.keys(messages).length > 1,
      ...(isFixable && { fixable: 'code' }),
    },
    create(context) {
      const { sourceCode } = context;
      const report: Report = ({ at, ...rest }) => {
        const [start, end] = rangeOf(at).map((index) => sourceCode.getLocFromIndex(index));
        context.report({ messageId: 'problem', loc: { start, end }, ...rest });
      };
      return listen(report, sourceCode.text) as unknown as Rule.RuleListener;
    },
  };
}

export function rangeOf({ start, end }: Span): [number, number] {
  const offsetOf = (place: Span['start']): number =>
    typeof place === 'number' ? place : place.offset;
  return [offsetOf(start), offsetOf(end)];
}

export function suggestion(messageId: string, range: [number, number], text: string): Suggestion {
  return { messageId, fix: (fixer) => fixer.replaceTextRange(range, text) };
}

/** An expression without its wrapper, its parentheses and a `!` after it. */
export function bare(node: Node): Node {
  if (node.ast) return bare(node.ast);
  return WRAPPERS.includes(node.type) ? bare(node.expression) : node;
}

/** What takes an expression's value, past those. */
export function userOf({ parent }: Node): Node {
  return WRAPPERS.includes(parent.type) ? userOf(parent) : parent;
}

/** The nodes around a node, nearest first. */
export function ancestorsOf({ parent }: Node): Node[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** An element's or an attribute's name, without its namespace and in lower case. */
export function localName(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1).toLowerCase();
}

/** The text of an attribute, or the string, number or boolean that it is bound to. */
export function literalOf(value: Node | string): string | number | boolean | undefined {
  if (typeof value === 'string') return value;
  const { type, value: literal } = bare(value) as { type: string; value: unknown };
  return type === 'LiteralPrimitive' ? ((literal ?? undefined) as string | undefined) : undefined;
}

/** The text of an element's attribute, if it has that and does not bind it. */
export function attributeOf({ attributes }: Node, key: string): string | undefined {
  const attribute = attributes.find(({ name }) => localName(name) === key);
  return attribute && String(literalOf(attribute.value));
}

/** The expression that a `push` has for one of its options, whichever way they are written. */
export function optionOf({ args }: Node, key: 'initial' | 'strategy'): Node | undefined {
  const options = args.length ? bare(args[0]) : undefined;
  if (options?.type === 'LiteralMap') return new Map(entriesOf(options)).get(key);
  // Options that come from the class may hold anything.
  return options && (key === 'strategy' || literalOf(options) === undefined) ? options : undefined;
}

export function isPush(node: Node): boolean {
  return node.type === 'BindingPipe' && node.name === 'push';
}

/** The entries of an object literal, and none for anything else. */
export function entriesOf(node: Node): [key: string, value: Node][] {
  if (node.type !== 'LiteralMap') return [];
  return node.keys.flatMap(({ key }, index) =>
    key === undefined ? [] : [[key, bare(node.values[index])] as [string, Node]],
  );
}

/** Whether positions in a node can be trusted, as they drift after an entity in its attribute or text. */
export function isPlain(text: string, node: Node): boolean {
  const holder = ancestorsOf(node).find(({ sourceSpan }) => typeof sourceSpan?.start === 'object');
  return !/(?<!&)&#?\w+;/.test(text.slice(...rangeOf((holder ?? node).sourceSpan)));
}
