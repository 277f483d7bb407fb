// The inspector, on a development build of the demo.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import axe from 'axe-core';
import { buildDemo, ROOT } from '../../demo/build.mjs';
import { launchChromium } from '../../scripts/browser.mjs';
import { fault, link, rate, skeleton } from './pages/parts.mjs';
import { button, eventually, shows, visit } from './visit.mjs';

const demo = {};
before(async () => {
  demo.folder = await buildDemo(join(ROOT, '.tmp/inspector'), { development: true });
  demo.browser = await launchChromium();
});
after(() => demo.browser?.close());

async function inspect(t, path, prepare) {
  const { page, wire, open } = await visit(t, demo);
  const prepared = prepare?.(wire);
  await open(path);
  const panel = page.locator('rx-frame-devtools');
  await panel.locator('summary').press('Enter');
  const row = (text) => panel.getByRole('listitem').filter({ hasText: text });
  return { page, panel, row, prepared };
}

it('says what a boundary waits for and what has failed, where and for how long', async (t) => {
  const { page, row, prepared: release } = await inspect(t, '/list', (wire) => wire.hold('/api/'));
  await shows(
    row('rxSuspense'),
    /<section> in ListPage: waiting \*rxLet in ListPage has waited \d+\.\d s/,
  );
  release();
  await shows(row('rxSuspense'), /: shown Force$/);
  await fault(page, 'Failing').check();
  await button(page, 'Fetch again').click();
  await shows(row('rxErrorLight'), /: on \*rxLet in ListPage failed \d+\.\d s ago: .*500/);
});

it('outlines a row’s element, and forces a fallback and a light, by keyboard', async (t) => {
  const { page, panel, row } = await inspect(t, '/list');
  await shows(row('rxSuspense'), /: shown/);
  await row('rxSuspense').focus();
  assert.deepEqual(
    await panel.locator('.outline').boundingBox().then(round),
    await page.locator('section').boundingBox().then(round),
  );
  for (const key of ['Tab', 'Space']) await page.keyboard.press(key);
  await shows(skeleton(page), 'Loading…');
  await page.keyboard.press('Space');
  await shows(skeleton(page), '');
  await row('rxErrorLight').getByRole('checkbox').press('Space');
  await shows(page.getByRole('alert'), /Forced by the inspector/);
});

it('lists paced regions and the busiest bindings, and puts our renders on a track', async (t) => {
  const { page, row } = await inspect(t, '/compare');
  await rate(page, '200').check();
  await shows(row('values in').first(), /in \w+ [1-9]\d* values in, \d+ renders out a second/);
  await rate(page, 'With rxPace').check();
  await shows(row('rxPace on'), /<demo-live-board> in PaceTrial: \d+ behind/);
  const track = await page.evaluate(
    () =>
      new Promise((resolve) =>
        new PerformanceObserver((list) =>
          resolve(list.getEntries()[0].detail.devtools.track),
        ).observe({ type: 'measure' }),
      ),
  );
  assert.equal(track, 'rx-frame');
});

it('takes no styles from the app, and passes axe in light and dark', async (t) => {
  const { page, panel, row } = await inspect(t, '/list');
  await shows(row('rxSuspense'), /: shown/);
  const box = await panel.locator('summary').boundingBox();
  await page.addStyleTag({
    content: 'body > *, summary { letter-spacing: 9px !important; text-transform: uppercase }',
  });
  assert.equal(
    await panel.locator('summary').evaluate((each) => getComputedStyle(each).letterSpacing),
    'normal',
  );
  assert.equal((await panel.locator('summary').boundingBox()).width, box.width);
  await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run('rx-frame-devtools'));
    assert.deepEqual(
      violations.map(({ id }) => id),
      [],
    );
  }
});

it('keeps no destroyed view alive', async (t) => {
  const { page, row } = await inspect(t, '/list');
  await shows(row('rxSuspense'), /ListPage: shown/);
  await page.evaluate(() => {
    window.view = new WeakRef(window.ng.getComponent(document.querySelector('demo-list-page')));
  });
  await link(page, 'Search').click();
  await shows(row('ListPage'), '');
  await eventually(async () => {
    await page.requestGC();
    assert.equal(await page.evaluate(() => !!window.view.deref()), false);
  });
});

function round(box) {
  return Object.values(box).map(Math.round);
}
