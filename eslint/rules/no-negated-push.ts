import {
  bare,
  createRule,
  isPlain,
  isPush,
  optionOf,
  rangeOf,
  suggestion,
  userOf,
  type Suggestion,
} from '../template.js';

export const noNegatedPush = createRule({
  description: 'Disallows negating push, which gives null while it waits',
  messages: {
    problem:
      '{{ what }}. Compare the result of push with false or null, or give it an initial value.',
    false: 'Compare with false',
    null: 'Compare with null',
  },
  listen: (report, text) => ({
    BindingPipe(pipe) {
      if (!isPush(pipe) || pipe.exp.type !== 'PrefixNot') return;
      report({
        at: pipe.exp.sourceSpan,
        data: { what: 'This negates the source, and not its value' },
      });
    },
    PrefixNot(node) {
      const pipe = bare(node.expression);
      if (!isPush(pipe) || userOf(node).type === 'PrefixNot' || optionOf(pipe, 'initial')) return;
      const [start, end] = rangeOf(node.sourceSpan);
      const operand = text.slice(start + 1, end);
      const { type, operation } = node.parent;
      const isOperand = type === 'Binary' && !['&&', '||'].includes(operation);
      const compare = (messageId: string): Suggestion => {
        const comparison = `${operand} === ${messageId}`;
        return suggestion(messageId, [start, end], isOperand ? `(${comparison})` : comparison);
      };
      report({
        at: node.sourceSpan,
        data: { what: 'This is true while the source has no value yet' },
        suggest: isPlain(text, node) ? ['false', 'null'].map(compare) : [],
      });
    },
  }),
});
