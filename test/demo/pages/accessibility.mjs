import assert from 'node:assert/strict';
import { it } from 'node:test';
import axe from 'axe-core';
import { button, shows, visit } from '../visit.mjs';
import { fault, rate, skeleton } from './parts.mjs';

/** For each page: a text that only its data has, and what else it takes to make it fail. */
const PAGES = [
  { path: '/', ready: /Wheat.*Cores.*Path/, hasRate: true },
  { path: '/compare', ready: /\d\.\d\d/, hasRate: true },
  {
    path: '/form',
    ready: /live price [\d,]+/,
    async provoke(page) {
      await page.getByLabel('Reference').fill('second');
      await shows(page.getByRole('main'), /Ready to send/);
      await page.keyboard.press('Enter');
      await shows(page.getByRole('main'), /answered 500/);
    },
  },
  { path: '/search', ready: /found/, provoke: (page) => page.getByRole('searchbox').fill('a') },
  { path: '/list', ready: /Abidjan/, provoke: (page) => button(page, 'Fetch again').click() },
  { path: '/tasks', ready: /cocoa/, provoke: (page) => button(page, 'Delete').first().click() },
];

export function accessibility(demo) {
  for (const { path, ready, hasRate, provoke } of PAGES) {
    it(`${path} passes axe while pending, ready and failed, and fits a phone`, async (t) => {
      const { page, wire, open } = await visit(t, demo);
      const release = wire.hold('/api/');
      await open(path);
      await page.evaluate(axe.source);
      if (hasRate) await rate(page, 'Off').check();
      await skeleton(page).first().waitFor();
      await audit(page, 'light');

      release();
      await shows(page.getByRole('main'), ready);
      await shows(skeleton(page), '');
      await audit(page, 'light');
      await audit(page, 'dark');

      await fault(page, 'Failing').check();
      await fault(page, 'Disconnected').check();
      await provoke?.(page);
      await page.getByRole('alert').first().waitFor();
      await audit(page, 'dark');
      await page.setViewportSize({ width: 320, height: 700 });
      await audit(page, 'light');
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    });
  }
}

async function audit(page, colorScheme) {
  await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
  const violations = await page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ['violations'] });
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  });
  assert.deepEqual(violations, []);
}
