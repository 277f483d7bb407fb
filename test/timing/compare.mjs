// Compares a scenario's run on our bindings with its run on `async`.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { floodScenario, HOOKS, quietScenario } from './scenarios.mjs';
import { storeScenario } from './store-scenarios.mjs';

// Two differences are allowed, and `push` has only the first. They have these names in
// docs/sources-and-timing.md.

/** "A value from a hook is not lost": where `async` fails on it, there is nothing to match. */
function failsOnHook({ errors }, { steps }) {
  return errors.length > 0 && steps.some(({ place }) => HOOKS.includes(place));
}

/**
 * "A query that Angular leaves stale": either run may mend one by the way. So where queries differ,
 * the scenario is played again with few such, and ours must be those of `async`, or else true.
 */
async function compareQueries(played, runs, play) {
  const seenAt = (point, { log }) => log.filter((at) => at.point === point).map(({ seen }) => seen);
  if (isDeepStrictEqual(seenAt('queries', runs.actual), seenAt('queries', runs.expected))) return;
  const { actual, expected } = await play({ ...played, keepsQueriesFresh: true });
  const [theirs, truth] = [seenAt('queries', expected), seenAt('checked queries', expected)];
  seenAt('queries', actual).forEach((ours, rest) => {
    if (ours !== truth[rest]) assert.deepEqual({ rest, ours }, { rest, ours: theirs[rest] });
  });
}

async function compareQuiet(played, { expected, actual }, play) {
  if (failsOnHook(expected, played)) {
    if (expected.errors.every((error) => error.includes('NG0100')))
      assert.deepEqual(actual.errors, []);
    return;
  }
  assert.deepEqual(actual.errors, expected.errors);
  const isPush = played.tree.only === 'push';
  const hasHook = played.steps.some(({ place }) => HOOKS.includes(place));
  // The other bindings check less, and a value from a hook takes another pass.
  const counts = ({ point }) => (isPush && !hasHook) || !['queries', 'work'].includes(point);
  // A step that runs in a render can overtake a timer in one run only, since `[rxBind]` asks for none.
  const overtaken = [...actual.overtaken, ...expected.overtaken];
  const [ours, theirs] = [actual, expected].map(({ log }) =>
    log.filter((entry) => counts(entry) && !overtaken.includes(entry.from)),
  );
  theirs.forEach((entry, index) => assert.deepEqual(ours[index], entry));
  assert.equal(ours.length, theirs.length);
  if (!isPush || hasHook) await compareQueries(played, { expected, actual }, play);
}

function compareFlood({ isPlain, how }, { expected, actual }) {
  assert.deepEqual(actual.errors, expected.errors);
  assert.deepEqual(actual.paints, expected.paints);
  assert.equal(actual.isStable, true);
  actual.frames.forEach(({ renders, hasTicks }, frame) => {
    if (how === 'bind' || (isPlain && !hasTicks))
      assert.equal(renders, 1, `Frame ${frame} has ${renders} renders.`);
  });
}

function compareStore(_, { expected, actual }) {
  assert.deepEqual(actual.errors, expected.errors);
  assert.deepEqual(actual.torn, expected.torn);
  assert.deepEqual(actual.paints, expected.paints);
  assert.equal(actual.isStable, true);
}

const KINDS = {
  quiet: [quietScenario, compareQuiet],
  flood: [floodScenario, compareFlood],
  store: [storeScenario(), compareStore],
  maxFps: [storeScenario('maxFps'), compareStore],
  rxPace: [storeScenario('rxPace'), compareStore],
};

/** Runs generated scenarios of a kind in a lab's page, and gives fast-check's details of the run. */
export function search(page, kind, settings) {
  const [scenario, compare] = KINDS[kind];
  // As text, the logs come several times faster than through Playwright's own encoding.
  const play = (played) =>
    page
      .evaluate((args) => window.lab.compare(...args).then(JSON.stringify), [kind, played])
      .then(JSON.parse);
  const property = fc.asyncProperty(scenario, async (played) => {
    const runs = await play(played);
    try {
      await compare(played, runs, play);
    } catch (error) {
      const script = JSON.stringify({ ...played, tree: played.tree.only });
      throw new Error([...runs.actual.templates, script, error.message].join('\n'), {
        cause: error,
      });
    }
  });
  return fc.check(property, { seed: Number(process.env.PROPERTY_SEED ?? 1), ...settings });
}

/** Runs the fixed cases in a lab's page, and gives a line for each that fails. */
export async function failedCases(page) {
  const results = await page.evaluate(() => window.lab.runCases());
  assert.ok(results.length > 0);
  return results
    .filter(({ actual, expected, errors }) => errors.length || !isDeepStrictEqual(actual, expected))
    .map(({ name, actual, errors }) => `${name}: ${JSON.stringify(actual)} ${errors}`);
}

/** A failed search, in words. */
export function explain({ errorInstance, seed }) {
  return `With seed ${seed}:\n${errorInstance?.message}`;
}
