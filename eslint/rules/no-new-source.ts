import { ancestorsOf, bare, createRule, entriesOf, isPush, type Node } from '../template.js';

const TAKE_A_SOURCE = ['rxLet', 'rxBind', 'rxModel', 'rxSuspenseWhen'];

export const noNewSource = createRule({
  description: 'Disallows calls that make a new source on every check',
  messages: {
    problem:
      '{{ name }}() makes a new source on every check, and the binding subscribes each time. ' +
      'Keep the source in a field or a computed().',
  },
  listen(report) {
    /** A `@let` is evaluated on every check too. Its value is inspected where it is first a source. */
    const variables = new Map<string, Node>();
    const inspect = (expression: Node): void => {
      const source = bare(expression);
      const isBareName = source.type === 'PropertyRead' && isImplicit(source.receiver);
      const variable = isBareName ? variables.get(source.name) : undefined;
      if (variable && ancestorsOf(source).includes(variable.parent)) {
        variables.delete(source.name);
        inspect(variable.value);
      }
      partsOf(source).forEach(inspect);
      if (isMaker(source)) report({ at: source.sourceSpan, data: { name: source.receiver.name } });
    };
    return {
      LetDeclaration: (variable) => void variables.set(variable.name, variable),
      BindingPipe(pipe) {
        if (isPush(pipe)) inspect(pipe.exp);
      },
      BoundAttribute({ name, value }) {
        if (TAKE_A_SOURCE.includes(name)) inspect(value);
      },
    };
  },
});

/** The parts of an expression that may end up as a source. */
function partsOf(node: Node): Node[] {
  if (node.type === 'Conditional') return [node.trueExp, node.falseExp];
  if (node.type === 'Binary') return [node.left, node.right];
  return entriesOf(node).map(([, entry]) => entry);
}

function isImplicit({ type }: Node): boolean {
  return type === 'ImplicitReceiver' || type === 'ThisReceiver';
}

/** Any other call may be a signal's, which gives the same source each time. */
function isMaker({ type, receiver: method }: Node): boolean {
  if (!type.endsWith('Call') || !method.type.endsWith('PropertyRead')) return false;
  if (isImplicit(method.receiver)) return false;
  if (method.name === 'select') return /store$/i.test(method.receiver.name ?? '');
  return ['pipe', 'asObservable', 'then', 'catch', 'finally'].includes(method.name);
}
