import { createRule, rangeOf, suggestion } from '../template.js';

export const noAsyncPipe = createRule({
  description: 'Disallows the async pipe, which boundaries do not wait for',
  messages: {
    problem: 'Boundaries and rxPace know nothing of async. Use push.',
    push: 'Use push; the component must import RxPush',
  },
  listen: (report, text) => ({
    BindingPipe({ name, nameSpan }) {
      if (name !== 'async') return;
      const range = rangeOf(nameSpan);
      report({
        at: nameSpan,
        suggest: text.slice(...range) === name ? [suggestion('push', range, 'push')] : [],
      });
    },
  }),
});
