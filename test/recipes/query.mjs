import assert from 'node:assert/strict';
import { it } from 'node:test';

const QUERY = '/api/query';

export function testQuery(open) {
  it('a query waits, fails, is retried, and shows from the cache the next time', async (t) => {
    const { page, settle, fail, click, answer, request } = await open(t, '/query');
    const toggle = async (is) => (await page.evaluate((is) => window.isOn.set(is), is), settle());
    assert.equal((await settle()).main, 'wait');
    await fail(QUERY);
    assert.equal((await click('oops')).main, 'wait');
    assert.equal((await answer(QUERY, 'milk')).main, 'milk');
    assert.equal((await toggle(false)).main, '');
    assert.equal((await toggle(true)).main, 'milk');
    await request(QUERY);
  });

  it('a query recovers from a failed refetch on focus, and follows an invalidation', async (t) => {
    const { page, fail, answer } = await open(t, '/query');
    const refocus = () =>
      page.evaluate(() => [false, true].forEach((is) => window.focusManager.setFocused(is)));
    await answer(QUERY, 'milk');
    await refocus();
    assert.equal((await fail(QUERY)).main, 'milk');
    await refocus();
    assert.equal((await answer(QUERY, 'eggs')).main, 'eggs');
    await page.evaluate(() => void window.client.invalidateQueries());
    assert.equal((await answer(QUERY, 'bread')).main, 'bread');
  });
}
