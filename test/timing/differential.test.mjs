// The proof of the timing rule: generated apps do the same with our bindings as with `async`.
import assert from 'node:assert/strict';
import { after, afterEach, before, describe, it } from 'node:test';
import { launchChromium } from '../../scripts/browser.mjs';
import { explain, failedCases, search } from './compare.mjs';
import { MODES, openLab } from './lab.mjs';

const RUNS = { quiet: 100, flood: 25, store: 25, maxFps: 15, rxPace: 15 };

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

for (const mode of MODES) {
  describe(mode.name, () => {
    let page, problems;
    before(async () => ({ page, problems } = await openLab(browser, mode)));
    afterEach(() => assert.deepEqual(problems.splice(0), []));
    after(() => page.close());

    it('the timing cases hold', async () => assert.deepEqual(await failedCases(page), []));

    for (const [kind, numRuns] of Object.entries(RUNS)) {
      it(`generated apps show what they show with async: ${kind}`, async () => {
        const result = await search(page, kind, {
          numRuns: Number(process.env.PROPERTY_RUNS ?? numRuns),
        });
        assert.ok(!result.failed, explain(result));
      });
    }
  });
}
