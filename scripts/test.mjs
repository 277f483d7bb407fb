// Runs every suite, and closes with one count for all of them.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { findChromium } from './browser.mjs';

const TALLY_FILE = resolve('.tmp/tally');
const suites = [
  // Packing builds the library, and leaves the tarball that the Node suites install.
  'npm pack --silent --pack-destination .tmp',
  'ng test rx-frame',
  'ng test rx-frame --configuration zone',
  'node --test --test-concurrency=2 --test-reporter=spec --test-reporter-destination=stdout' +
    ' --test-reporter=./scripts/tally.mjs --test-reporter-destination=stdout' +
    ' "test/**/*.test.mjs"',
];

// Suites that run side by side must not each install it.
await findChromium();
mkdirSync('.tmp', { recursive: true });
let passed = 0;
let failed = 0;
for (const command of suites) {
  writeFileSync(TALLY_FILE, '');
  const env = { ...process.env, TALLY_FILE };
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit', env });
  const [good = 0, bad = 0] = readFileSync(TALLY_FILE, 'utf8').split(/\s/, 2).map(Number);
  passed += good;
  // A suite that breaks before it can count is one failure.
  failed += status === 0 ? bad : Math.max(bad, 1);
}

console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
