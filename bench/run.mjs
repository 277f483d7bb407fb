// `npm run bench`: runs every experiment and rewrites the figures in docs/performance.md.
// With names of experiments, it rewrites only their tables. With `--only`, it prints the figures and
// writes nothing. So it does with `--against <commit>`, which runs our bindings as they were then beside today's.
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { launchChromium } from '../scripts/browser.mjs';
import { manifest } from '../test/kit/app.mjs';
import { EXPERIMENTS, OURS } from './experiments.mjs';
import peers from './package.json' with { type: 'json' };
import { writeTimes } from './report.mjs';
import { Session } from './session.mjs';
import { currentSite, siteAt } from './sites.mjs';
import { summarize } from './statistics.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: 'string', default: '5' },
    only: { type: 'string', multiple: true },
    against: { type: 'string' },
  },
});
const rounds = Number(values.rounds);
const unknown = positionals.find((name) => !Object.hasOwn(EXPERIMENTS, name));
if (unknown)
  throw new Error(
    `"${unknown}" is no experiment. Choose among ${Object.keys(EXPERIMENTS).join(', ')}.`,
  );
if (!Number.isInteger(rounds) || rounds < 1)
  throw new Error(`--rounds is "${values.rounds}". Give a whole number from 1 up.`);

const site = await currentSite();
const otherSite = values.against && (await siteAt(values.against));
const browser = await launchChromium();
const chromium = browser.version();
const results = {};
try {
  for (const name of positionals.length ? positionals : Object.keys(EXPERIMENTS)) {
    results[name] = await runExperiment(EXPERIMENTS[name]);
    console.log(name);
    console.table(
      results[name].map(({ settings, figures }) => ({ ...settings, ...medians(figures) })),
    );
  }
} finally {
  await browser.close();
  site.close();
  otherSite?.close();
}

if (!values.only && !values.against) {
  const memory = Math.round(totalmem() / 2 ** 30);
  const machine = `${cpus().length} cores of ${cpus()[0].model}, ${memory} GiB`;
  const versions = [
    `Angular ${manifest.devDependencies['@angular/core']}`,
    ...['@ngrx/component', '@rx-angular/template'].map(
      (name) => `${name} ${peers.dependencies[name]}`,
    ),
  ].join(', ');
  await writeTimes(results, { rounds, machine, versions, chromium });
}

/** Interleaves the cases, each round starting at another one, so that drift favours none. */
async function runExperiment({ cases, measure }) {
  const chosen = cases.filter(({ contender }) => values.only?.includes(contender) ?? true);
  const earlier = chosen
    .filter(({ contender }) => otherSite && OURS.includes(contender))
    .map((settings) => ({ ...settings, commit: values.against }));
  const runs = [...chosen, ...earlier].map((settings) => ({ settings, samples: [] }));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < runs.length; turn++) {
      const { settings, samples } = runs[(turn + round * 2) % runs.length];
      const { url } = settings.commit ? otherSite : site;
      samples.push(await Session.with({ browser, url }, settings, measure));
    }
  }
  return runs.map(({ settings, samples }) => ({ settings, figures: summarize(samples) }));
}

function medians(figures) {
  return Object.fromEntries(
    Object.entries(figures).map(([key, { median }]) => [key, +median.toPrecision(3)]),
  );
}
