// Generates the pages and the floods that `page/play-store.js` runs.
import fc from 'fast-check';

const BINDINGS = ['pipe', 'pipe', 'let', 'let', '@let', 'bindSignal'];
const of = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });

/** A pace may be behind a signal or a field, so a paced page has neither. */
function nodes(depth, isPaced) {
  const how = fc.constantFrom(...BINDINGS, ...(isPaced ? [] : ['signal']));
  const inner = fc.constantFrom(...BINDINGS, ...(isPaced ? [] : ['signal', 'signal', 'field']));
  const isEager = fc.boolean();
  const reads = { how, inner, isInChild: fc.boolean(), isEager };
  const body = depth ? nodes(depth - 1, isPaced) : fc.constant([]);
  const node = fc.oneof(
    of('compare', { ...reads, limit: fc.constantFrom(1, 2), body }),
    of('signedIn', { ...reads, body }),
    of('rows', reads),
    of('index', reads),
    of('pair', { how, inner }),
    of('count'),
    of('child', { isEager, body }),
  );
  return fc.array(node, { minLength: 1, maxLength: depth ? 3 : 2 });
}

const step = fc.record({
  change: fc.record({
    ids: fc.shuffledSubarray(['a', 'b', 'c', 'd'], { minLength: 1 }),
    at: fc.nat(3),
    isSignedIn: fc.constantFrom(true, true, true, true, false),
  }),
  cause: fc.constantFrom(...Array(10).fill('feed'), 'signal', 'click'),
  pause: fc.constantFrom(4, 4, 4, 0),
});

/** @param pace `'maxFps'` or `'rxPace'`, or none for a plain flood. */
export function storeScenario(pace = null) {
  const page = nodes(1, !!pace);
  const widget = fc.array(of('widget', { how: fc.constantFrom(...BINDINGS) }), { maxLength: 1 });
  return fc.record({
    pace: fc.constant(pace),
    tree: fc.record({
      isEager: fc.boolean(),
      // A throw skips the conditions after it, and Angular then refreshes a signal's reader without them.
      view: fc.tuple(page, nodes(0, !!pace), widget).map((parts) => parts.flat()),
      detached: fc.oneof(fc.constant([]), nodes(0, !!pace)),
    }),
    /** In which order the store tells its eight streams and its signal. */
    order: fc.shuffledSubarray([...Array(9).keys()], { minLength: 9 }),
    isDistinct: fc.boolean(),
    isInZone: fc.boolean(),
    frames: fc.array(fc.tuple(step, step, step, step), { minLength: 5, maxLength: 9 }),
  });
}
