// Shows that the differential search can fail: it has to find each of these faults.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { launchChromium } from '../../scripts/browser.mjs';
import { search } from './compare.mjs';
import { MODES, openLab } from './lab.mjs';

/** The search that has to find it, what to replace in the built library, and with what. */
const FAULTS = {
  'a pipe does not mark its ancestors': [
    'quiet',
    /this.detector.markForCheck\(\);(\s+if \(isRepeat\))/,
    '$1',
  ],
  'a pipe causes a tick that async does not': [
    'quiet',
    /this.poll\(\);/,
    '$& this.seen ??= this.order % 2 && setTimeout(() => this.detector.markForCheck());',
  ],
  'a value from a hook is lost': ['quiet', /else\s+this.askForRead\(\);/, ''],
  'queries around *rxLet are not refreshed': ['quiet', /else\s+this.markHost\(\);/, ''],
  'a replaced source stays subscribed': ['quiet', /old\?\.close\(\)/, '0'],
  'no flood begins': ['flood', /this.isFlood = isBusy/, ''],
  'a group is not throttled': ['flood', /group.members > GROUP_SIZE/, 'false'],
  'a slow binding waits for the frame': ['flood', /isBusy && (!task\d*.isUrgent)/, '$1'],
  'a falsy value waits for the frame': [
    'flood',
    /const { turnsFalsy } = task/,
    'const turnsFalsy = false',
  ],
  'a flood renders after the paint': ['flood', /ticksByItself \|\| this.#ref.tick\(\)/, '0'],
};

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

for (const [name, [kind, pattern, replacement]] of Object.entries(FAULTS)) {
  it(`the search finds that ${name}`, async () => {
    let isPlanted = false;
    const alter = (code) => {
      const altered = code.replace(pattern, replacement);
      isPlanted ||= altered !== code;
      return altered;
    };
    const { page } = await openLab(browser, MODES[1], { alter });
    assert.ok(isPlanted, `The library no longer has ${pattern}. Plant this fault another way.`);
    const result = await search(page, kind, { numRuns: 300, endOnFailure: true });
    await page.close();
    assert.ok(result.errorInstance?.cause instanceof assert.AssertionError);
  });
}
