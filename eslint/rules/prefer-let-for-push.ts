import { createRule, isPush, rangeOf, type Node } from '../template.js';

export const preferLetForPush = createRule({
  description: 'Prefers @let to subscribing to one source twice in a view',
  messages: {
    problem: 'This view has already subscribed to this source. Name its value with @let.',
  },
  listen(report, text) {
    const seen = new Map<Node | undefined, Set<string>>();
    return {
      BindingPipe(pipe) {
        if (!isPush(pipe)) return;
        const view = viewOf(pipe);
        const pipes = seen.get(view) ?? new Set();
        seen.set(view, pipes);
        // White space counts only inside quotes.
        const code = text
          .slice(...rangeOf(pipe.sourceSpan))
          .replace(/('[^']*'|"[^"]*")|\s+/g, '$1');
        if (pipes.has(code)) report({ at: pipe.sourceSpan });
        pipes.add(code);
      },
    };
  },
});

/** The block or template whose body a node is in. A block's own expression is outside it. */
function viewOf(node: Node): Node | undefined {
  const { parent } = node;
  if (!parent) return undefined;
  const isView = parent.type !== 'Element' && (parent as Partial<Node>).children?.includes(node);
  return isView ? parent : viewOf(parent);
}
