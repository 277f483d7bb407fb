import {
  ancestorsOf,
  createRule,
  localName,
  rangeOf,
  type Node,
  type Report,
  type Suggestion,
} from '../template.js';

const CONTAINER = 'ng-container';
const NEED_AN_ELEMENT = ['rxSuspense', 'rxErrorLight', 'rxPace', 'rxBind'];
/** A `<div>` would end a `<p>`, and is no valid child of the others. */
const TAKE_NO_DIV = /^(p|table|thead|tbody|tfoot|tr|colgroup|select|optgroup|ul|ol|menu)$/;

export const requireElement = createRule({
  description: 'Requires an element for the directives that hide it, measure it or write to it',
  messages: {
    problem:
      '{{ name }} needs an element. Put it on one; style="display: contents" keeps that out of the layout.',
    div: 'Use a <div> with display: contents',
  },
  listen: (report) => ({
    Element(element) {
      if (localName(element.name) === CONTAINER)
        check([...element.inputs, ...element.attributes], report, toDiv(element));
    },
    Template({ templateAttrs = [], inputs, attributes }) {
      // With the `*` form, the inputs are those of the element inside.
      check(templateAttrs.length ? templateAttrs : [...inputs, ...attributes], report, []);
    },
  }),
});

function check(attributes: readonly Node[], report: Report, suggest: Suggestion[]): void {
  for (const { name, sourceSpan } of attributes) {
    if (NEED_AN_ELEMENT.includes(name)) report({ at: sourceSpan, data: { name }, suggest });
  }
}

function toDiv(container: Node): Suggestion[] {
  const { name, startSourceSpan, endSourceSpan } = container;
  const parent = ancestorsOf(container).find(
    (each) => each.type === 'Element' && each.name !== CONTAINER,
  );
  if (parent && TAKE_NO_DIV.test(localName(parent.name))) return [];
  const [open, close] = [rangeOf(startSourceSpan), endSourceSpan && rangeOf(endSourceSpan)];
  // A `<div>` cannot close itself, and has no place in SVG.
  if (name !== CONTAINER || !close || close[0] === open[0]) return [];
  const fix: Suggestion['fix'] = (fixer) => [
    fixer.replaceTextRange(
      [open[0] + 1, open[0] + 1 + CONTAINER.length],
      'div style="display: contents"',
    ),
    fixer.replaceTextRange(close, '</div>'),
  ];
  return [{ messageId: 'div', fix }];
}
