import assert from 'node:assert/strict';
import { it } from 'node:test';
import { changes, eventually, shows, visit } from '../visit.mjs';
import { fault, rate, toNumber } from './parts.mjs';

export function compare(demo) {
  const lanes = (page) => page.locator('.cells');
  async function counters(page) {
    const texts = await page.locator('demo-readout dd').allInnerTexts();
    const [async, push, rxLet, rxBind] = [0, 2, 4, 6].map((i) => ({
      checks: toNumber(texts[i]),
      writes: toNumber(texts[i + 1]),
    }));
    return { async, push, rxLet, rxBind };
  }

  it('counts the work of each lane, and none once the feed stops', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    await open('/compare');
    await eventually(async () => {
      const { rxBind, ...checked } = await counters(page);
      for (const { checks, writes } of Object.values(checked)) assert.ok(checks > 0 && writes > 0);
      assert.ok(rxBind.writes > 0);
      assert.equal(rxBind.checks, 0);
    });
    assert.equal(wire.to('/api/live').length, 1);

    // A price checks all twelve cells under a pipe, and one under `*rxLet`.
    await rate(page, '20').check();
    await eventually(async () => {
      const { async, push, rxLet } = await counters(page);
      assert.ok(rxLet.checks > 0 && rxLet.checks * 2 < Math.min(async.checks, push.checks));
    });

    await rate(page, 'Off').check();
    await shows(page.locator('demo-readout dd'), '0 0 0 0 0 0 0 0');
    const [first, ...others] = await lanes(page).allInnerTexts();
    assert.match(first, /^([\d,]+\.\d\d\s*){12}$/);
    assert.deepEqual(others, [first, first, first]);
  });

  it("shows a key's wait only once a key has been pressed", async (t) => {
    const { page, open } = await visit(t, demo);
    await open('/compare');
    await changes(page.locator('.received strong'));
    await shows(page.locator('demo-pace-trial dd'), '–');
    await page.getByLabel('Type here').press('a');
    await shows(page.locator('demo-pace-trial dd'), /^\d+ ms$/);
  });

  it('paces the board: real scrolling brings a far row up to date, and all end right', async (t) => {
    const { page, open } = await visit(t, demo);
    const cells = page.locator('demo-live-board span');
    await open('/compare');
    await rate(page, '200').check();
    await rate(page, 'With rxPace').check();
    await page.getByLabel('Type here').pressSequentially('smooth');
    await shows(page.locator('demo-pace-trial dd'), /^\d+ ms$/);
    await cells.last().scrollIntoViewIfNeeded();
    await changes(cells.last());

    await rate(page, 'Off').check();
    await eventually(async () => {
      const prices = await page.locator('demo-bind-lane span').allTextContents();
      const expected = (_, cell) => prices[(Math.floor(cell / 4) * 5 + (cell % 4)) % prices.length];
      assert.deepEqual(await cells.allTextContents(), Array.from({ length: 2000 }, expected));
    });
  });

  it('brings all four lanes back when the stream is', async (t) => {
    const { page, open } = await visit(t, demo);
    await open('/compare');
    await changes(lanes(page).last());
    await fault(page, 'Disconnected').check();
    await shows(page.getByRole('alert'), /The live stream was cut/);

    await fault(page, 'Disconnected').uncheck();

    await shows(page.getByRole('alert'), '');
    for (const lane of [0, 1, 2, 3]) await changes(lanes(page).nth(lane));
  });
}
