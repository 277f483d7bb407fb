import { bare, createRule, entriesOf, isPush, type Node } from '../template.js';

const TAKE_A_SOURCE = ['rxLet', 'rxBind', 'rxModel', 'rxSuspenseWhen'];

export const noNewSource = createRule({
  description: 'Disallows calls that make a new source on every check',
  messages: {
    problem:
      '{{ name }}() makes a new source on every check, and the binding subscribes each time. ' +
      'Keep the source in a field or a computed().',
  },
  listen(report) {
    const inspect = (source: Node): void => {
      for (const [, entry] of entriesOf(source)) inspect(entry);
      if (isMaker(source)) report({ at: source.sourceSpan, data: { name: source.receiver.name } });
    };
    return {
      BindingPipe: (pipe) => void (isPush(pipe) && inspect(bare(pipe.exp))),
      BoundAttribute: ({ name, value }) =>
        void (TAKE_A_SOURCE.includes(name) && inspect(bare(value))),
    };
  },
});

/** Any other call may be a signal's, which gives the same source each time. */
function isMaker({ type, receiver: method }: Node): boolean {
  if (!type.endsWith('Call') || !method.type.endsWith('PropertyRead')) return false;
  if (/^(Implicit|This)Receiver$/.test(method.receiver.type)) return false;
  if (method.name === 'select') return /store$/i.test(method.receiver.name ?? '');
  return ['pipe', 'asObservable', 'then'].includes(method.name);
}
