// Shows that the differential search can fail: it has to find each of these faults.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { launchChromium } from '../../scripts/browser.mjs';
import { search } from './compare.mjs';
import { MODES, openLab } from './lab.mjs';

/** What to replace in the built library, and with what. */
const FAULTS = {
  'values do not go along with a tick': [/listener\.before(Tick|Pass)\?\.\(\)/g, '0'],
  'values do not go along with detectChanges()': [/listener\.beforePass\?\.\(\)/, '0'],
  'a quiet page waits for the frame': [/(nextFrame\(alarm\(false\)), 0/, '$1'],
  'queries around *rxLet are not refreshed': [
    /(afterEveryRender\(\(\) =>) this.finish\(\)/,
    '$1 0',
  ],
  'a replaced source stays subscribed': [/old\?\.close\(\)/, '0'],
  'a pipe does not mark its view': [/(mark\(\) \{\s+if \()this.isUnfinished\(\)/g, '$1false'],
};

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

for (const [name, [pattern, replacement]] of Object.entries(FAULTS)) {
  it(`the search finds that ${name}`, async () => {
    let isPlanted = false;
    const alter = (code) => {
      const altered = code.replace(pattern, replacement);
      isPlanted ||= altered !== code;
      return altered;
    };
    const { page } = await openLab(browser, MODES[1], { alter });
    assert.ok(isPlanted, `The library no longer has ${pattern}. Plant this fault another way.`);
    const result = await search(page, { numRuns: 300, endOnFailure: true });
    await page.close();
    assert.ok(result.errorInstance?.cause instanceof assert.AssertionError);
  });
}
