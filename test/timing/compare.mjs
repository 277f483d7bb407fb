// Compares a scenario's run on our bindings with its run on `async`.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { HOOKS, scenario } from './scenarios.mjs';

// Three differences are allowed. They have these names in docs/sources-and-timing.md.

/** "A flood waits for the frame": an observation that comes before it does not count. */
function isEarlyInFlood({ step, point }, { steps }) {
  return ['afterNextRender', 'setTimeout'].includes(point) && !isAlone(steps, step);
}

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

/** Whether the page was at rest before a step, and nothing followed the step before its frame. */
function isAlone(steps, step) {
  const isQuiet = step === 0 || steps[step - 1]?.pause === 'rest';
  return isQuiet && steps[step]?.pause !== 'none';
}

async function compare(played, { expected, actual }, play) {
  if (failsOnHook(expected, played)) {
    if (expected.errors.every((error) => error.includes('NG0100')))
      assert.deepEqual(actual.errors, []);
    return;
  }
  assert.deepEqual(actual.errors, expected.errors);
  const counts = (entry) => entry.point !== 'queries' && !isEarlyInFlood(entry, played);
  const [ours, theirs] = [actual, expected].map(({ log }) => log.filter(counts));
  theirs.forEach((entry, index) => assert.deepEqual(ours[index], entry));
  assert.equal(ours.length, theirs.length);
  await compareQueries(played, { expected, actual }, play);
}

/** Runs generated scenarios in a lab's page, and gives fast-check's details of the run. */
export function search(page, settings) {
  const play = (played) => page.evaluate((each) => window.lab.compare(each), played);
  const property = fc.asyncProperty(scenario, async (played) => {
    const runs = await play(played);
    try {
      await compare(played, runs, play);
    } catch (error) {
      const script = [played.firsts, ...played.steps].map((each) => JSON.stringify(each));
      throw new Error([...runs.actual.templates, ...script, error.message].join('\n'), {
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
