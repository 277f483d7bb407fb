// Runs every suite, and closes with one count for all of them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { findChromium } from './browser.mjs';

// Packing builds the library, and leaves the tarball that the Node suites install.
const PACK = 'npm pack --silent --pack-destination .tmp';
const NODE_SUITES =
  'node --test --test-concurrency=2 --test-reporter=spec --test-reporter-destination=stdout' +
  ' --test-reporter=./scripts/tally.mjs --test-reporter-destination=stdout "test/**/*.test.mjs"';
const SPECS = ['ng test rx-frame', 'ng test rx-frame --configuration zone'];
if (process.env.SPEC_WEBKIT) SPECS.push('ng test rx-frame --configuration webkit');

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
  runAll('specs', SPECS),
  runAll('node', [PACK, NODE_SUITES], true),
]);

console.log(`${specs}\n${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
