import assert from 'node:assert/strict';
import { it } from 'node:test';
import { button, shows, visit } from '../visit.mjs';
import { fault, skeleton } from './parts.mjs';

export function list(demo) {
  it('keeps its place through a slow refetch and a failure', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    const zones = page.getByRole('region', { name: 'Time zones' });
    const place = () => zones.evaluate((element) => element.scrollTop);
    await open('/list');
    await shows(zones, /^Abidjan/);
    await zones.evaluate((element) => (element.scrollTop = 1500));

    const release = wire.hold('/api/search');
    await button(page, 'Fetch again').click();
    await shows(skeleton(page), 'Loading…');
    assert.equal(await zones.count(), 0);
    release();
    assert.equal(await place(), 1500);

    await fault(page, 'Failing').check();
    await button(page, 'Fetch again').click();
    await shows(page.getByRole('alert'), /answered 500/);
    assert.equal(await zones.count(), 0);
    await fault(page, 'Failing').uncheck();
    await button(page, 'Retry').click();
    assert.equal(await place(), 1500);
  });
}
