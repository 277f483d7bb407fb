// The tarball, installed by npm in a fresh app on each major of Angular and built for production.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { beforeEach, describe, it } from 'node:test';
import { createApp } from '../kit/app.mjs';
import { expectTexts } from '../kit/texts.mjs';
import { visitApp } from '../kit/visit.mjs';
import { explain, failedCases, search } from '../timing/compare.mjs';
import { MODES, openLab } from '../timing/lab.mjs';
import { ANGULAR, appDependencies } from './angular-versions.mjs';

/** An app whose build also checks the types of its libraries. */
async function createCheckedApp(versions) {
  const from = join(import.meta.dirname, 'fixtures/versions');
  const app = await createApp({ from, dependencies: appDependencies(versions) });
  const tsconfig = JSON.parse(app.read('tsconfig.json'));
  Object.assign(tsconfig.compilerOptions, { skipLibCheck: false, skipDefaultLibCheck: true });
  app.write('tsconfig.json', tsconfig);
  return app;
}

for (const [major, versions] of Object.entries(ANGULAR)) {
  describe(`an app on Angular ${major}`, () => {
    let app, page, buildOutput;

    visitApp(
      async () => (app = await createCheckedApp(versions)),
      (...opened) => ([page, buildOutput] = opened),
    );
    beforeEach(() => shows('h1', versions.framework));

    const shows = (selector, ...texts) => expectTexts(page, selector, texts);
    const count = (...values) =>
      page.evaluate((values) => values.forEach((each) => window.remote.count.next(each)), values);
    const errors = () => page.evaluate(() => window.remote.errors);

    it('builds with no warning', () => assert.doesNotMatch(buildOutput, /warning/i));

    it('shows a fallback, then first and later values through push, *rxLet and [rxBind]', async () => {
      await shows('.spinner, #pieces p', 'Loading');
      await count(1);
      await shows('.spinner, #pieces p', 'push 1', 'input 1', 'let 1.0', '1');
      await count(2, 3);
      await shows('#pieces p', 'push 3', 'input 3', 'let 3.0', '3');
      await shows('#pieces [title="3"]', '3');
      assert.deepEqual(await errors(), []);
    });

    it('shows the light beside the last value after a failure, and retries', async () => {
      await page.evaluate(() => window.remote.user.next({ name: 'Ada' }));
      await page.evaluate(() => window.remote.user.error(new Error('offline')));
      await shows('#user p', 'Ada');
      await shows('.light', '1 failed');
      await page.click('.light');
      await page.evaluate(() => window.remote.user.next({ name: 'Bo' }));
      await shows('.light, #user p', 'Bo');
      assert.deepEqual(await errors(), ['offline']);
    });

    it('follows a resource through loading, failure and reload', async () => {
      await shows('#resource', 'Waiting');
      await page.waitForFunction(() => window.remote.load);
      await page.evaluate(() => {
        window.remote.load.reject(new Error('gone'));
        delete window.remote.load;
      });
      await page.click('#resource button');
      await shows('#resource', 'Waiting');
      await page.waitForFunction(() => window.remote.load);
      await page.evaluate(() => window.remote.load.resolve('back'));
      await shows('#resource', 'BACK');
      assert.deepEqual(await errors(), ['gone']);
    });

    it('runs the functions of a component class', async () => {
      await count(1, 2);
      await shows('app-counter[data-count="2"] p', '4 / 0');
      await page.dblclick('app-counter button');
      await shows('app-counter p', '4 / 10');
      assert.deepEqual(await page.evaluate(() => window.remote.effects), [1, 2]);
      assert.deepEqual(await errors(), []);
    });

    it('keeps [rxModel], a conduit and a form control in step', async () => {
      await shows('#form :is(input, p)', 'ad', 'ad', 'ad VALID', 'large');
      await page.focus('#model');
      for (const key of ['End', 'ArrowLeft', 'b', '1', 'c']) await page.keyboard.press(key);
      await shows('#form :is(input, p)', 'abcd', 'abcd', 'abcd INVALID', 'large');
      await page.fill('#control', 'x2');

      await count(1);
      await page.waitForFunction(() => document.querySelector('select').selectedIndex === 1);
      await page.press('select', 'ArrowUp');
      await shows('#form :is(input, p)', 'x', 'x', 'x VALID', 'small');
      assert.deepEqual(await errors(), []);
    });

    // The newest major has a longer search, in test/timing.
    for (const mode of versions.tools ? MODES : []) {
      it(`keeps the timing of async, ${mode.name}`, async () => {
        const lab = await openLab(page.context().browser(), mode, { packages: app.folder });
        assert.equal(await lab.page.evaluate(() => window.lab.version), versions.framework);
        assert.deepEqual(await failedCases(lab.page), []);
        for (const [kind, numRuns] of Object.entries({
          quiet: 25,
          flood: 4,
          store: 4,
          rxPace: 2,
        })) {
          const result = await search(lab.page, kind, { numRuns });
          assert.ok(!result.failed, explain(result));
        }
        await lab.page.close();
        assert.deepEqual(lab.problems, []);
      });
    }
  });
}
