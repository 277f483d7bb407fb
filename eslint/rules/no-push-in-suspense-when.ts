import { bare, createRule, isPlain, isPush, rangeOf } from '../template.js';

export const noPushInSuspenseWhen = createRule({
  description: 'Disallows a push in rxSuspenseWhen, which its own boundary would hold',
  messages: {
    problem:
      'The boundary holds this push with the rest, so it can never end the hold. Give rxSuspenseWhen the source itself.',
  },
  isFixable: true,
  listen: (report, text) => ({
    BindingPipe(pipe) {
      let attribute = pipe.parent;
      while (attribute && attribute.type !== 'BoundAttribute') attribute = attribute.parent;
      if (!isPush(pipe) || attribute?.name !== 'rxSuspenseWhen') return;
      const range = rangeOf(pipe.sourceSpan);
      if (text.slice(...range).includes('immediate')) return;
      const isWhole = bare(attribute.value) === pipe && !pipe.args.length && isPlain(text, pipe);
      const source = text.slice(...rangeOf(pipe.exp.sourceSpan));
      report({
        at: pipe.sourceSpan,
        fix: isWhole ? (fixer) => fixer.replaceTextRange(range, source) : undefined,
      });
    },
  }),
});
