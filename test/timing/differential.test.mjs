// The proof of the timing rule: generated apps do the same with our bindings as with `async`.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { launchChromium } from '../../scripts/browser.mjs';
import { explain, search } from './compare.mjs';
import { MODES, openLab } from './lab.mjs';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 100);

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

for (const mode of MODES) {
  for (const [kind, numRuns] of Object.entries({ quiet: RUNS, flood: Math.ceil(RUNS / 2) })) {
    it(`generated apps show what they show with async: ${kind}, ${mode.name}`, async () => {
      const { page, problems } = await openLab(browser, mode);
      const result = await search(page, kind, { numRuns });
      await page.close();
      assert.ok(!result.failed, explain(result));
      assert.deepEqual(problems, []);
    });
  }
}
