// The inspector, on a development build of the demo. The panel covers some controls, so they get keys.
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
    /<section> in \w+ waiting Force \*rxLet at <\w+> in \w+ has waited \d+\.\d s/,
  );
  release();
  await shows(row('rxSuspense'), / shown Force$/);
  await fault(page, 'Failing').check();
  await button(page, 'Fetch again').press('Enter');
  await shows(row('rxErrorLight'), / on Force \*rxLet at <\w+> in \w+ failed \d+\.\d s ago: .*500/);
});

it('outlines a row’s element, and forces a fallback and a light, by keyboard', async (t) => {
  const { page, panel, row } = await inspect(t, '/list');
  await shows(row('rxSuspense'), / shown/);
  const force = (name) => panel.getByRole('checkbox', { name: `Force ${name} on <section>` });
  await tabInside(force('rxSuspense'));
  assert.deepEqual(
    await panel.locator('.outline').boundingBox().then(round),
    await page.locator('section').boundingBox().then(round),
  );
  await page.keyboard.press('Space');
  await shows(skeleton(page), 'Loading…');
  await page.keyboard.press('Space');
  await shows(skeleton(page), '');
  await force('rxErrorLight').press('Space');
  await shows(page.getByRole('alert'), /Forced by the inspector/);

  await page.keyboard.press('Escape');
  await shows(panel.locator('details'), 'rx-frame');
  await panel.locator('.outline').waitFor({ state: 'hidden' });
  await page.keyboard.press('Enter');
  assert.equal(await force('rxErrorLight').isChecked(), true);
});

it('lists paced regions and the busiest bindings', async (t) => {
  const { page, row } = await inspect(t, '/compare');
  await rate(page, '200').press('Space');
  await shows(row('a second').first(), /in \w+ [1-9]\d* in, \d+ out a second/);
  await rate(page, 'With rxPace').press('Space');
  await shows(row('rxPace on'), /<demo-live-board> in PaceTrial \d+ behind/);
});

it('puts our renders on a track of a recording, and leaves none in the page’s buffer', async (t) => {
  const { page } = await inspect(t, '/');
  await demo.browser.startTracing(page, { categories: ['blink.user_timing'] });
  await page.evaluate(() =>
    new Promise((resolve) => new PerformanceObserver(resolve).observe({ type: 'measure' })).then(
      () => {},
    ),
  );
  const { traceEvents } = JSON.parse(await demo.browser.stopTracing());
  const { args } = traceEvents.find(({ name, args }) => name === 'rx-frame render' && args.detail);
  const { track, properties } = JSON.parse(args.detail).devtools;
  assert.equal(track, 'rx-frame');
  assert.match(properties.join(), /^Bindings,[1-9]\d*$/);
  assert.equal(await page.evaluate(() => performance.getEntriesByType('measure').length), 0);
});

it('follows light and dark, and passes axe in both with a wait and a failure shown', async (t) => {
  const { page, panel, row } = await inspect(t, '/list');
  for (const name of ['rxSuspense', 'rxErrorLight'])
    await row(name).last().getByRole('checkbox').check();
  await shows(row('rxErrorLight'), / on Force/);
  await page.evaluate(axe.source);
  const backgrounds = new Set();
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run('rx-frame-devtools'));
    assert.deepEqual(
      violations.map(({ id }) => id),
      [],
    );
    const details = panel.locator('details');
    backgrounds.add(await details.evaluate((each) => getComputedStyle(each).backgroundColor));
  }
  assert.equal(backgrounds.size, 2);
});

it('keeps no destroyed view alive', async (t) => {
  const { page, row } = await inspect(t, '/list');
  await shows(row('rxSuspense'), /ListPage shown/);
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

/** Presses Tab until `locator`, which is in a shadow root, has the focus. */
async function tabInside(locator) {
  for (let presses = 0; presses < 5; presses++) {
    await locator.page().keyboard.press('Tab');
    if (await locator.evaluate((element) => element.matches(':focus'))) return;
  }
  assert.fail(`The keyboard does not reach ${locator}`);
}

function round(box) {
  return Object.values(box).map(Math.round);
}
