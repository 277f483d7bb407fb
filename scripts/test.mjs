// Runs the quick suites, all of them with `--all`, or only the others with `--rest`. It closes with one count.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { globSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { findChromium } from './browser.mjs';

const SPECS = ['ng test rx-frame', 'ng test rx-frame --configuration zone'];

const QUICK = {
  specs: SPECS,
  suites: globSync('test/{timing/differential,recipes/recipes,types/types,docs}.test.mjs'),
};
const REST = {
  specs: [
    ...(process.env.SPEC_FIREFOX ? SPECS.map((each) => `${each} --browsers FirefoxHeadless`) : []),
    ...(process.env.SPEC_WEBKIT ? ['ng test rx-frame --configuration webkit'] : []),
  ],
  suites: globSync('test/**/*.test.mjs').filter((file) => !QUICK.suites.includes(file)),
};

const { values } = parseArgs({ options: { all: { type: 'boolean' }, rest: { type: 'boolean' } } });
const parts = values.rest ? [REST] : values.all ? [QUICK, REST] : [QUICK];

// Packing builds the library, and leaves the tarball that the Node suites install.
const PACK = 'npm pack --silent --pack-destination .tmp';
const NODE_SUITES = [
  'node --test --test-concurrency=2 --test-reporter=spec --test-reporter-destination=stdout',
  '--test-reporter=./scripts/tally.mjs --test-reporter-destination=stdout',
  ...parts.flatMap(({ suites }) => suites),
].join(' ');

/** The suites fill the cores already, so a build's own threads would only add work. */
const ENV = {
  NG_BUILD_PARALLEL_TS: '0',
  NG_BUILD_MAX_WORKERS: '1',
  NODE_COMPILE_CACHE: resolve('.tmp/compile-cache'),
  ...process.env,
  NODE_OPTIONS: `--max-semi-space-size=64 --require ${JSON.stringify(resolve('scripts/short-lived.cjs'))} ${process.env.NODE_OPTIONS ?? ''}`,
};

let passed = 0;
let failed = 0;

/** Runs commands in turn. Unless it `isLive`, it gives their output in place of printing it. */
async function runAll(name, commands, isLive) {
  const env = { ...ENV, TALLY_FILE: resolve(`.tmp/${name}.tally`) };
  const output = [];
  for (const command of commands) {
    writeFileSync(env.TALLY_FILE, '');
    const child = spawn(command, { shell: true, stdio: isLive ? 'inherit' : 'pipe', env });
    for (const stream of [child.stdout, child.stderr])
      stream?.on('data', (data) => output.push(data));
    const [status] = await once(child, 'close');
    const [good = 0, bad = 0] = readFileSync(env.TALLY_FILE, 'utf8').split(/\s/, 2).map(Number);
    passed += good;
    // A suite that breaks before it can count is one failure.
    failed += status === 0 ? bad : Math.max(bad, 1);
  }
  return Buffer.concat(output).toString();
}

// Suites that run side by side must not each install it.
await findChromium();
mkdirSync('.tmp', { recursive: true });
const [specs] = await Promise.all([
  runAll(
    'specs',
    parts.flatMap(({ specs }) => specs),
  ),
  runAll('node', [PACK, NODE_SUITES], true),
]);

console.log(`${specs}\n${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
