// Puts the figures of a run between the markers of docs/performance.md, and draws its chart.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { chart } from './chart.mjs';
import { BY_HAND, OURS, PEERS } from './experiments.mjs';
import { FEATURES, LONG_RUNS } from './features.mjs';
import { nameOf, net } from './statistics.mjs';

const DOCS = join(import.meta.dirname, '../docs');
const WORKLOADS = ['table', 'rows', 'sparse', 'burst', 'even'];

/** The other baselines are for profiling, and show in the console alone. */
const LISTED = [BY_HAND[0], ...OURS, ...PEERS];

const VARIANTS = {
  contained: '`contain: strict`',
  skipped: '`content-visibility`',
  tableLayout: '`<table>`',
  slowed: 'Slow CPU',
  large: '5,000 rows',
};
const EVERYDAY = {
  remount: 'mounted and destroyed',
  check: 'in a check with no change',
  floodInRequest: 'in a flood while a request is out',
};
const PAINTED = ['Main thread, ms/s', 'Gain', 'Key to paint, ms', 'Value to paint, ms'];

const number = (n) => (Math.abs(n) < 10 ? n.toFixed(1) : Math.round(n).toLocaleString('en'));
/** A time says nothing if its rounds, or those of the baseline, differ by more than it. */
const spread = ({ median, low, high, floor = 0 }) =>
  low < 0 || Math.max(high - low, floor) > median
    ? 'noise'
    : `${number(median)} (${number(low)}–${number(high)})`;
const isNoise = (time) => spread(time) === 'noise';
const label = (name) =>
  name === 'nothing' ? 'no binding' : BY_HAND.includes(name) ? name : name.replace(/\S+$/, '`$&`');
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

/** Rewrites each table whose experiments are all among `results`. */
export async function writeTimes(results, { rounds, machine, chromium, versions }) {
  const run = `Medians of ${rounds} rounds on ${machine}, in headless Chromium ${chromium} with software rendering, and with ${versions}.`;
  const made = SECTIONS.filter(([needs]) => needs.every((name) => results[name]));
  await fill(Object.assign({ run }, ...made.map(([, make]) => make(results))));
}

/** The experiments that some sections need, and the function that makes those sections. */
const SECTIONS = [
  [WORKLOADS, scriptAlone],
  [
    [...Object.keys(EVERYDAY), ...Object.keys(FEATURES)],
    (results) => ({ features: features(results) }),
  ],
  [['mounting'], (results) => ({ mounting: mounting(results.mounting) })],
  [['scaling'], (results) => ({ scaling: scaling(results.scaling) })],
  [Object.keys(LONG_RUNS), (results) => ({ longRuns: longRuns(results) })],
  [['heavy', 'typing'], heavyViews],
  [['grid'], (results) => ({ grid: table(['', ...PAINTED], paintedRows(results.grid)) })],
  [Object.keys(VARIANTS), (results) => ({ variants: variants(results) })],
];

function scriptAlone(results) {
  const script = Object.fromEntries(WORKLOADS.map((name) => [name, net(results[name], 'script')]));
  const charted = WORKLOADS.filter((name) => name !== 'burst').map((name) => [
    `${name}: ms of script a second`,
    Object.fromEntries(
      LISTED.map((each) => [each, script[name][each]]).filter(([, time]) => !isNoise(time)),
    ),
  ]);
  writeFileSync(join(DOCS, 'images/performance.svg'), chart(Object.fromEntries(charted)));
  return {
    ratios: ratios(script),
    times: table(
      ['', ...WORKLOADS],
      LISTED.map((name) => [label(name), ...WORKLOADS.map((each) => spread(script[each][name]))]),
    ),
  };
}

function heavyViews(results) {
  return {
    heavy: byCase(results.heavy, {
      mount: 'Mount',
      mountLongest: 'Its longest task',
      update: 'Update',
      updateLongest: 'Its longest task',
      coldLongest: 'Longest task of a first mount',
    }),
    typing: byCase(results.typing, { mount: 'During a mount', update: 'During an update' }),
  };
}

function variants(results) {
  const rows = Object.entries(VARIANTS).flatMap(([name, title]) =>
    paintedRows(withBestPeerOnly(results[name])).map((row, index) => [index ? '' : title, ...row]),
  );
  return table(['Board', '', ...PAINTED], rows);
}

/** Our time over that of what a user would otherwise write, at a small and a large size. */
function features(results) {
  const row = (title, against, runs, ours, theirs) => {
    const sizes = [...new Set(runs.map(({ settings }) => settings.size))];
    const ratio = (size) => (timeOf(runs, ours, size) / timeOf(runs, theirs, size)).toFixed(2);
    return [
      title,
      against,
      sizes.map((size) => size.toLocaleString('en')).join(', '),
      ...sizes.map(ratio),
    ];
  };
  const everyday = Object.entries(EVERYDAY).flatMap(([name, title]) =>
    OURS.filter((ours) => timeOf(results[name], ours, 50)).map((ours) => {
      const theirs = ours === '*rxLet' ? '@if' : 'async';
      return row(`${label(ours)}, ${title}`, label(theirs), results[name], ours, theirs);
    }),
  );
  const others = Object.entries(FEATURES).map(([name, [title, against]]) =>
    row(title, against, results[name], 'ours', 'theirs'),
  );
  return table(['', 'Against', 'Sizes', 'Small', 'Large'], [...everyday, ...others]);
}

function longRuns(results) {
  const rows = Object.entries(LONG_RUNS).map(([name, title]) => {
    const [small, large] = [1000, 10_000].map((size) => timeOf(results[name], 'ours', size));
    return [title, number(large), number(large / small)];
  });
  return table(['', '10,000, ms', 'Times the time of 1,000'], rows);
}

function timeOf(runs, contender, size) {
  const isIt = ({ settings }) => settings.contender === contender && settings.size === size;
  return runs.find(isIt)?.figures.ms.median;
}

/** `columns` has the bytes of each use for each app. */
export async function writeSizes(columns) {
  const names = Object.keys(Object.values(columns)[0]);
  const rows = names.map((name) => [
    /^(all|an|with) /.test(name)
      ? name
      : name.includes(' with ')
        ? name.replace(/\S{5,}|push/g, '`$&`')
        : label(name),
    ...Object.values(columns).map((sizes) => number(sizes[name])),
  ]);
  await fill({ sizes: table(['', ...Object.keys(columns)], rows) });
}

function withBestPeerOnly(runs) {
  const isPeer = ({ settings }) => PEERS.includes(settings.contender);
  const [best] = runs
    .filter(isPeer)
    .sort((a, b) => a.figures.total.median - b.figures.total.median);
  return runs.filter((run) => run === best || !isPeer(run));
}

function paintedRows(runs) {
  const ms = net(runs, 'total');
  const best = ms[bestPeer(ms)];
  return runs.slice(1).map(({ settings, figures: { key, value } }) => {
    const total = ms[nameOf(settings)];
    const pace = nameOf(settings).split(' under ')[1];
    const name = label(settings.contender) + (pace ? ` under \`${pace}\`` : '');
    return [name, spread(total), timesLess(total, best), spread(key), spread(value)];
  });
}

function timesLess(time, than) {
  return [time, than].some(isNoise) ? 'noise' : `${(than.median / time.median).toFixed(1)}×`;
}

function bestPeer(times) {
  return PEERS.filter((name) => times[name]).reduce((a, b) =>
    times[b].median < times[a].median ? b : a,
  );
}

function ratios(script) {
  const rows = WORKLOADS.map((name) => {
    const times = script[name];
    const best = bestPeer(times);
    return [name, label(best), ...OURS.map((each) => timesLess(times[each], times[best]))];
  });
  return table(['Workload', 'Best peer', ...OURS.map(label)], rows);
}

function mounting(runs) {
  const [bytes, script] = [net(runs, 'bytes'), net(runs, 'script')];
  const rows = Object.keys(bytes).map((name) => [
    label(name),
    number(bytes[name].median),
    spread(script[name]),
  ]);
  return table(['', 'Bytes a binding', 'Mounting, ms of script'], rows);
}

/** The runs are our bindings alone, and then the same under a boundary. */
function scaling(runs) {
  const cells = runs.map(({ figures }) => spread(figures.all));
  return table(
    ['', ...OURS.map(label)],
    [
      ['Alone', ...cells.slice(0, OURS.length)],
      ['Under `rxSuspense`', ...cells.slice(OURS.length)],
    ],
  );
}

function byCase(runs, columns) {
  const rows = runs.map(({ settings: { contender, suspense }, figures }) => [
    label(contender.replace('heavy ', '')) + (suspense === undefined ? '' : ' under `rxSuspense`'),
    ...Object.keys(columns).map((key) => (figures[key] ? spread(figures[key]) : '')),
  ]);
  return table(['', ...Object.values(columns)], rows);
}

async function fill(sections) {
  const filepath = join(DOCS, 'performance.md');
  let page = readFileSync(filepath, 'utf8');
  for (const [name, text] of Object.entries(sections)) {
    const marked = new RegExp(`(?<=<!-- ${name} -->).*?(?=<!-- /${name} -->)`, 's');
    if (!marked.test(page)) throw new Error(`${filepath} has lost its <!-- ${name} --> markers.`);
    page = page.replace(marked, () => `\n\n${text}\n\n`);
  }
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
}
