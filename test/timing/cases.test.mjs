// The timing cases of `page/`, in each mode on each major of Angular.
import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../../scripts/browser.mjs';
import { ANGULAR } from '../hosts/angular-versions.mjs';
import { createApp, manifest } from '../kit/app.mjs';
import { explain, failedCases, search } from './compare.mjs';
import { MODES, openLab } from './lab.mjs';

const PACKAGES = [
  'animations',
  'common',
  'compiler',
  'core',
  'forms',
  'platform-browser',
  'router',
];
const own = manifest.devDependencies;

let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

for (const [major, { framework }] of Object.entries(ANGULAR)) {
  describe(`timing on Angular ${major}`, () => {
    const isOwn = framework === own['@angular/core'];
    let app;
    before(async () => {
      const angular = PACKAGES.map((name) => [`@angular/${name}`, framework]);
      const dependencies = { ...Object.fromEntries(angular), rxjs: own.rxjs };
      app = await createApp(isOwn ? {} : { dependencies });
    });
    after(() => app.remove());

    for (const mode of MODES) {
      it(`holds ${mode.name}`, async () => {
        const { page, problems } = await openLab(browser, mode, { packages: app.folder });
        assert.equal(await page.evaluate(() => window.lab.version), framework);
        assert.deepEqual(await failedCases(page), []);
        // The newest major has a longer search in a suite of its own.
        for (const kind of isOwn ? [] : ['quiet', 'flood']) {
          const result = await search(page, kind, { numRuns: kind === 'quiet' ? 25 : 8 });
          assert.ok(!result.failed, explain(result));
        }
        await page.close();
        assert.deepEqual(problems, []);
      });
    }
  });
}
