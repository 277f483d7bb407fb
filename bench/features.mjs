// Each feature through the interface that users call, beside what they would otherwise write.

import { onServer } from './server.mjs';

const WARM_UPS = 2;
const REPEATS = 4;

/** By the names of their code in `src/features`: what is timed, what it is timed against, and at which sizes. */
export const FEATURES = {
  pushAnswers: ['`push` under one boundary; ten answers come one by one', '`async`', [200, 2000]],
  bindAnswers: ['`[rxBind]`, the same', '`async`', [200, 2000]],
  letAnswers: ['`*rxLet`, the same', '`async`', [200, 2000]],
  rowsWait: ['Rows, each with a boundary and a light, mount waiting', '`@if … @else`', [100, 1000]],
  rowsAnswer: ['Those rows answer together', '`@if … @else`', [100, 1000]],
  rowsReady: ['Such rows mount with their values', '`@if … @else`', [100, 1000]],
  widget: ['One such row waits and answers, above other elements', '`@if … @else`', [2000, 20_000]],
  formatBursts: [
    '`[rxBind]` with a currency and a class; bursts of 25 values to each cell',
    '`async \\| currency`',
    [20, 200],
  ],
  formatFlood: [
    'The same in rows of ten; four renders’ worth of values a frame',
    '`toSignal`',
    [200, 2000],
  ],
  signals: ['`bindSignal`: mount, and ten updates', '`toSignal`', [100, 1000]],
  effects: ['`bindEffect`, the same', '`subscribe`', [100, 1000]],
  models: ['`[rxModel]`, the same', '`ngModel`', [50, 500]],
  conduits: ['`Conduit`: values to a subscriber', '`BehaviorSubject`', [10_000, 100_000]],
  actions: ['`action`: calls that are answered in turn', '`concatMap` and a flag', [100, 1000]],
  loadables: ['Loadables mount, are answered and get new params', '`rxResource`', [50, 500]],
  pendingFor: [
    '`pendingFor` in row components; 30 single saves',
    'a signal for each row',
    [100, 1000],
  ],
  optimisticEdits: [
    '`optimistic`; a fifth of the rows are edited, and answered in turn',
    'the same by hand',
    [100, 1000],
  ],
  serverBindings: ['A server renders `push` bindings', '`async`', [100, 1000]],
  serverBoundaries: ['A server renders rows with a boundary each', '`@if … @else`', [100, 1000]],
};

export const LONG_RUNS = {
  queuedCalls: 'Calls that queue',
  failedCalls: 'Queued calls that all fail, under `optimistic` and `callsOf`',
  appendedPages: 'Pages that a search appends',
};

/** What each feature has ended with at each size, for the other side to match. */
const outcomes = new Map();

/** Milliseconds of the main thread for one round, with style and layout. */
export async function feature(session) {
  const name = `${session.settings.feature} at ${session.settings.size}`;
  let ms = 0;
  for (let round = -WARM_UPS; round < REPEATS; round++) {
    let outcome;
    await session.call('setUp');
    const { total } = await session.time(async () => (outcome = await session.call('run')));
    if (!outcome || outcome !== (outcomes.get(name) ?? outcome))
      throw new Error(`The two sides of ${name} end differently: ${outcome}`.slice(0, 300));
    outcomes.set(name, outcome);
    if (round >= 0) ms += total / REPEATS;
  }
  return { ms };
}

const experiment = (name, sizes, contenders) => ({
  cases: sizes.flatMap((size) =>
    contenders.map((contender) => ({ contender, feature: name, size })),
  ),
  measure: name.startsWith('server') ? onServer : feature,
});

export const FEATURE_EXPERIMENTS = Object.fromEntries([
  ...Object.entries(FEATURES).map(([name, [, , sizes]]) => [
    name,
    experiment(name, sizes, ['ours', 'theirs']),
  ]),
  ...Object.keys(LONG_RUNS).map((name) => [name, experiment(name, [1000, 10_000], ['ours'])]),
]);
