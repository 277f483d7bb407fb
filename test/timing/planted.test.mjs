// Shows that the timing suite can fail: it has to find each of these faults.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { launchChromium } from '../../scripts/browser.mjs';
import { explain, failedCases, search } from './compare.mjs';
import { MODES, openLab } from './lab.mjs';

/** The search, or the fixed cases, that must find it, what to replace in the built library, and with what. `ON` is its switch. */
const FAULTS = {
  'a pipe does not mark its ancestors': [
    'quiet',
    /this.detector.markForCheck\(\);\s+if \(binding.isRepeat\)/,
    'if (!ON) $&',
  ],
  'a pipe causes a tick that async does not': [
    'quiet',
    /binding.catchUp\(\);\s+binding.poll\(\);/,
    '$& if (ON) this.seen ??= setTimeout(() => this.detector.markForCheck());',
  ],
  // `async` loses it too, so generated apps have nothing to compare it with.
  'a value from a hook is lost': ['cases', /this.version.update\(/, 'ON || $&'],
  'queries around *rxLet are not refreshed': [
    'quiet',
    /else\s+(this.#detector.markForCheck\(\);)/,
    'else if (!ON) $1',
  ],
  'a replaced source stays subscribed': ['quiet', /old\?\.close\(\)/, 'ON || $&'],
  'no flood begins': ['flood', /this.isFlood = isBusy/, 'if (!ON) $&'],
  'a group of bindings is not throttled': ['flood', /group.members > GROUP_SIZE/, '!ON && $&'],
  'a slow binding waits for the frame': [
    'flood',
    /isBusy (&& detector.isFlood)/,
    '(ON || isBusy) $1',
  ],
  'a value waits in a flood while Angular has work': [
    'store',
    /this.#isAppStable = isStable;/,
    'if (ON) isStable = true; $&',
  ],
  'a paced value goes without those around it': ['rxPace', /if \(each.isWaiting\)/, 'if (!ON) $&'],
  'a paced value is left behind one of its batch': [
    'rxPace',
    /this.#companions.follows\(/,
    '!ON && $&',
  ],
  'a flood renders after the paint': ['flood', /ticksByItself \|\| this.#ref.tick\(\)/, 'ON || $&'],
};

const planted = new Set();
let browser, page;

function plant(code) {
  for (const [name, [, pattern, replacement]] of Object.entries(FAULTS)) {
    if (pattern.test(code)) planted.add(name);
    code = code.replace(pattern, replacement.replace('ON', `(window.fault === '${name}')`));
  }
  return code;
}

before(async () => {
  browser = await launchChromium();
  ({ page } = await openLab(browser, MODES[1], { alter: plant }));
});
after(() => browser.close());

for (const [name, [kind, pattern]] of Object.entries(FAULTS)) {
  it(`the lab finds that ${name}`, async () => {
    assert.ok(
      planted.has(name),
      `The library no longer has ${pattern}. Plant this fault another way.`,
    );
    await switchOn(name);
    await (kind === 'cases' ? assertCasesFind() : assertSearchFinds(kind));
  });
}

function switchOn(fault) {
  return page.evaluate((name) => (window.fault = name), fault);
}

async function assertCasesFind() {
  assert.notDeepEqual(await failedCases(page), []);
  await switchOn(undefined);
  assert.deepEqual(await failedCases(page), []);
}

/** The scenario that fails has to pass with the fault off, or it has found something else. */
async function assertSearchFinds(kind) {
  const found = await search(page, kind, { numRuns: 300, endOnFailure: true });
  assert.ok(found.errorInstance?.cause instanceof assert.AssertionError);
  await switchOn(undefined);
  const again = await search(page, kind, { examples: [found.counterexample], numRuns: 1 });
  assert.ok(!again.failed, explain(again));
}
