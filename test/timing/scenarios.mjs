// Generates the trees and the scripts that `page/play.js` runs.
import fc from 'fast-check';

const source = fc.constantFrom(0, 0, 1, 2);
const how = fc.constantFrom('pipe', 'pipe', 'let', 'let', 'toSignal', 'bindSignal');
const first = fc.option(fc.nat(3), { freq: 4 });
const of = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });

const leaves = [
  of('text', { source, how }),
  of('guarded', { how }),
  of('bind', { source }),
  of('row'),
  of('row'),
  of('slot'),
  of('outlet'),
];

function nodes(depth, maxLength = 3) {
  if (!depth) return fc.array(fc.oneof(...leaves), { minLength: 1, maxLength });
  const body = nodes(depth - 1);
  const few = nodes(depth - 1, 2);
  const child = of('child', {
    source,
    isEager: fc.boolean(),
    hasInput: fc.boolean(),
    view: body,
    content: few,
    template: few,
  });
  const node = fc.oneof(
    { weight: 3, arbitrary: fc.oneof(...leaves) },
    { weight: 3, arbitrary: of('guard', { source, how, body }) },
    { weight: 3, arbitrary: child },
    { weight: 1, arbitrary: of('loop', { source, how, body: few }) },
    { weight: 1, arbitrary: of('switched', { body }) },
  );
  return fc.array(node, { minLength: 1, maxLength });
}

const emit = of('emit', { source, value: fc.constantFrom(0, 0, 1, 2, 3, 4) });
const act = fc.oneof({ weight: 6, arbitrary: emit }, of('swap', { first }), of('switch'));
const pause = fc.constantFrom('rest', 'rest', 'frame', 'frameFirst', 'none');

export const HOOKS = ['ngDoCheck', 'ngAfterContentChecked', 'ngAfterViewChecked'];

const step = fc.oneof(
  {
    weight: 6,
    arbitrary: fc.record({
      place: fc.constantFrom('timer', 'click', 'microtask', 'outsideZone'),
      does: fc.array(act, { minLength: 1, maxLength: 3 }),
      sequel: fc.constantFrom('nothing', 'detectChanges', 'tick', 'afterNextRender', 'setTimeout'),
      pause,
    }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      place: fc.constantFrom('afterRender', ...HOOKS),
      does: fc.array(emit, { minLength: 1, maxLength: 2 }),
      sequel: fc.constant('nothing'),
      pause,
    }),
  },
);

export const scenario = fc.record({
  tree: fc.record({
    isEager: fc.boolean(),
    view: fc.oneof(nodes(1), nodes(2), nodes(3, 2)),
    // A mix of bindings can hide a fault, when one has the component checked for another.
    only: fc.constantFrom(null, null, 'pipe', 'let'),
  }),
  firsts: fc.tuple(first, first, first),
  steps: fc.array(step, { minLength: 1, maxLength: 6 }),
});
