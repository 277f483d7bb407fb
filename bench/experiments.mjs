// What is measured. Each experiment has its cases, and one function that measures a case once.
import { setTimeout as sleep } from 'node:timers/promises';
import { board } from './board.mjs';
import { check, floodInRequest, remount } from './everyday.mjs';
import { FEATURE_EXPERIMENTS } from './features.mjs';

export const OURS = ['push', '*rxLet', '[rxBind]'];
export const BY_HAND = ['by hand', 'by hand, our rules', 'a bare pipe', 'a bare directive'];
export const PEERS = [
  'async',
  'toSignal',
  'ngrxPush',
  '*ngrxLet',
  'RxAngular push',
  'RxAngular *rxLet',
];

const cases = (contenders, extra = {}) => contenders.map((contender) => ({ contender, ...extra }));
const EVERYONE = cases(['nothing', ...BY_HAND, ...OURS, ...PEERS]);

/** Milliseconds for one second of values from the worker, after a second to warm up. */
function fed(cells, components, perSecond, batch = 1) {
  return async (session) => {
    await session.call('prepare', cells);
    await session.step('mount', components);
    await session.step('feed', perSecond, batch);
    return session.time(() => session.step('feed', perSecond, batch));
  };
}

async function burst(session) {
  await session.call('prepare', 100);
  await session.step('mount', 1);
  await session.step('burst', 500_000);
  return session.time(() => session.step('burst', 500_000));
}

/** Milliseconds of script to mount, update and destroy `cells` bindings. */
async function lifecycle(session, cells) {
  const timed = async (work) => (await session.time(work)).script;
  const underBoundary = 'suspense' in session.settings;
  await session.call('prepare', cells);
  const mount = await timed(async () => {
    await session.call('mount', 1);
    // Under a boundary no cell has a value yet.
    await (underBoundary ? session.until('busy', true) : session.until('wrongCells', 0));
  });
  const update = await timed(() => session.step('updateAll'));
  const destroy = await timed(() => session.call('destroy').then(() => session.until('spans', 0)));
  return { mount, update, destroy, all: mount + update + destroy };
}

async function mounting(session) {
  await lifecycle(session, 1000);
  await session.call('prepare', 10_000);
  const before = await session.heapBytes();
  const { script } = await session.time(() => session.step('mount', 1));
  return { script, bytes: ((await session.heapBytes()) - before) / 10_000 };
}

/** How many times longer 10,000 bindings take than 1,000. */
async function scaling(session) {
  // Warmed up at the larger size, the smaller one does not pay for compiling.
  await lifecycle(session, 10_000);
  // Ten small runs make as much garbage as the large one, and so pay their share of collecting it.
  const small = [];
  for (let run = 0; run < 10; run++) small.push(await lifecycle(session, 1000));
  const large = await lifecycle(session, 10_000);
  const mean = (phase) => small.reduce((sum, run) => sum + run[phase], 0) / small.length;
  return Object.fromEntries(Object.keys(large).map((phase) => [phase, large[phase] / mean(phase)]));
}

/** When the last heavy row was rendered after a step, and the longest task on the way. */
async function heavyStep(session, step) {
  let done;
  const longest = await session.longestTask(async () => {
    const start = await session.call(step, 1);
    // Looking at the cells is a task too, so it waits until the rows should be done.
    await session.until('wrongCells', 0, 900);
    done = (await session.page.evaluate(() => globalThis.bench.heavy.lastRender)) - start;
  });
  return [done, longest];
}

async function heavy(session) {
  await session.call('prepare', 2000);
  const [, coldLongest] = await heavyStep(session, 'mount');
  await session.call('destroy');
  await session.until('spans', 0);
  const [mount, mountLongest] = await heavyStep(session, 'mount');
  const [update, updateLongest] = await heavyStep(session, 'updateAll');
  // Rows with no binding are not heavy, so they give only what `@for` itself takes.
  if (session.settings.contender === 'nothing') return { coldLongest, mountLongest };
  return { coldLongest, mount, mountLongest, update, updateLongest };
}

/** The longest that a key waits to be shown, among those pressed while a step renders heavy rows. */
async function slowestKey(session, step) {
  const keys = [...'abcdefghijklmnop'];
  const before = (await session.call('keyDelays')).length;
  await session.call(step, 1);
  // As a person does, it presses on without waiting for the page. 2,000 rows take 400 ms or more.
  const press = (key, index) => sleep(index * 20).then(() => session.page.keyboard.press(key));
  await Promise.all(keys.map(press));
  await session.until('wrongCells', 0, 900);
  const delays = (await session.call('keyDelays')).slice(before);
  if (delays.length !== keys.length) throw new Error(`${delays.length} of the keys were shown.`);
  return Math.max(...delays);
}

async function typing(session) {
  await session.call('prepare', 2000);
  await session.call('startTyping');
  await slowestKey(session, 'mount');
  await session.call('destroy');
  await session.until('spans', 0);
  const mount = await slowestKey(session, 'mount');
  return { mount, update: await slowestKey(session, 'updateAll') };
}

const HEAVY = ['heavy *rxLet', 'heavy RxAngular *rxLet'];

/** The board's cases: the peers, sampling, and ours with and without a pace. */
const boardCases = (layout, peers, unpaced, paced) => [
  ...cases(['nothing', ...peers, 'sampled async', ...unpaced], { layout }),
  ...['', '10'].flatMap((pace) => cases(paced, { layout, pace })),
];
// The other boards have the peers that do best on the grid.
const fewCases = (layout) => boardCases(layout, ['async', 'toSignal'], [], ['[rxBind]']);

const bySize = (contenders) => [50, 2000].flatMap((size) => cases(contenders, { size }));

export const EXPERIMENTS = {
  grid: { cases: boardCases('grid', PEERS, OURS, OURS), measure: board() },
  contained: { cases: fewCases('grid contained'), measure: board() },
  skipped: { cases: fewCases('grid skipped'), measure: board() },
  tableLayout: { cases: fewCases('table'), measure: board() },
  slowed: { cases: fewCases('grid'), measure: board({ slowdown: 4 }) },
  large: { cases: fewCases('grid'), measure: board({ rows: 5000, warmUp: 9 }) },
  table: { cases: EVERYONE, measure: fed(2000, 1, 2000, 8) },
  rows: { cases: EVERYONE, measure: fed(2000, 200, 2000, 8) },
  even: { cases: EVERYONE, measure: fed(2000, 200, 2000) },
  sparse: { cases: EVERYONE, measure: fed(10_000, 1, 30) },
  burst: { cases: EVERYONE, measure: burst },
  remount: { cases: bySize([...OURS, 'async', '@if']), measure: remount },
  check: { cases: bySize([...OURS, 'async', '@if']), measure: check },
  floodInRequest: { cases: bySize(['push', 'async']), measure: floodInRequest },
  mounting: { cases: cases(['nothing', ...OURS, ...PEERS]), measure: mounting },
  scaling: { cases: [...cases(OURS), ...cases(OURS, { suspense: '' })], measure: scaling },
  ...FEATURE_EXPERIMENTS,
  heavy: { cases: cases(['nothing', ...HEAVY]), measure: heavy },
  typing: { cases: cases(['nothing', ...HEAVY], { typing: '' }), measure: typing },
};
