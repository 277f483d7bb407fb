import {
  ancestorsOf,
  bare,
  createRule,
  isPlain,
  isPush,
  literalOf,
  optionOf,
  rangeOf,
} from '../template.js';

export const noPushInSuspenseWhen = createRule({
  description: 'Disallows a push in rxSuspenseWhen, which its own boundary would hold',
  messages: {
    problem:
      'The boundary holds this push with the rest, so it can never end the hold. Give rxSuspenseWhen the source itself.',
  },
  isFixable: true,
  listen: (report, text) => ({
    BindingPipe(pipe) {
      const attribute = ancestorsOf(pipe).find(({ type }) => type === 'BoundAttribute');
      if (!isPush(pipe) || attribute?.name !== 'rxSuspenseWhen') return;
      // No boundary holds 'immediate', which a computed strategy may be.
      const strategy = optionOf(pipe, 'strategy');
      if (strategy && (literalOf(strategy) ?? 'immediate') === 'immediate') return;
      const range = rangeOf(pipe.sourceSpan);
      const isWhole = bare(attribute.value) === pipe && !pipe.args.length && isPlain(text, pipe);
      const source = text.slice(...rangeOf(pipe.exp.sourceSpan));
      report({
        at: pipe.sourceSpan,
        fix: isWhole ? (fixer) => fixer.replaceTextRange(range, source) : undefined,
      });
    },
  }),
});
