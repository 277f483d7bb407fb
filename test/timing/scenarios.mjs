// Generates the trees and the scripts that `page/play.js` and `page/play-flood.js` run.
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

const tree = fc.record({
  isEager: fc.boolean(),
  view: fc.oneof(nodes(1), nodes(2), nodes(3, 2)),
  // A mix of bindings can hide a fault, when one has the component checked for another. With
  // 'push', no other binding of ours is in the app.
  only: fc.constantFrom(null, null, 'push', 'push', 'pipe', 'let'),
});

/** The page rests after every second frame, so that no flood begins. */
function withoutFlood(steps) {
  let frames = 0;
  return steps.map((each) => {
    if (each.pause !== 'none') frames = each.pause === 'rest' ? 0 : (frames + 1) % 2;
    return each.pause === 'none' || frames ? each : { ...each, pause: 'rest' };
  });
}

export const quietScenario = fc.record({
  tree,
  firsts: fc.tuple(first, first, first),
  steps: fc.array(step, { minLength: 1, maxLength: 6 }).map(withoutFlood),
});

/** Source 0 gets four values in each frame. Source 1 gets one in every fourth, after the `at`th. */
const floodFrame = fc.record({
  hot: fc.array(fc.constantFrom(1, 2, 3, 4, 1, 2, 3, 4, 0), { minLength: 4, maxLength: 4 }),
  slow: fc.record({ at: fc.nat(3), value: fc.nat(4) }),
});

export const floodScenario = fc.record({
  tree,
  /** A table whose cells take turns, in place of one more binding of the hot source. */
  hasManyCells: fc.boolean(),
  how: fc.constantFrom('pipe', 'let', 'bind'),
  isInZone: fc.boolean(),
  /** No slow value, no falsy one, no signal and no new view: nothing that has Angular tick. */
  isPlain: fc.boolean(),
  frames: fc.array(floodFrame, { minLength: 4, maxLength: 9 }),
});
