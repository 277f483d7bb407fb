import assert from 'node:assert/strict';
import { it } from 'node:test';
import { WebSocketServer } from 'ws';
import { eventually } from '../kit/eventually.mjs';

export function testLoading(open) {
  it('a user loads, is refreshed in the background, and fails', async (t) => {
    const { answer, fail, click, go, settle } = await open(t, '/users/1');
    assert.equal((await settle()).main, 'Loading… Refresh');
    await answer('/api/users/1', { name: 'Ada' });
    assert.equal((await click('Refresh')).heading, 'Ada');
    assert.equal((await answer('/api/users/1', { name: 'Ada L.' })).heading, 'Ada L.');
    await go('/users/2');
    assert.equal((await fail('/api/users/2')).main, 'This user could not be loaded. Refresh');
  });

  it('a search has pages, a retry and an empty state', async (t) => {
    const { answer, fail, click, type, request } = await open(t, '/products');
    const named = (name) => ({ items: [{ id: 1, name }], total: 30 });
    await answer('/api/products', named('Hat'));
    await click('Next');
    assert.equal((await fail('/api/products')).main, 'Try again');
    await click('Try again');
    assert.equal((await request('/api/products')).params.page, '2');
    assert.equal((await answer('/api/products', named('Cap'))).main, 'Cap Previous Next');
    await type('a&b');
    const { params } = await request('/api/products');
    assert.deepEqual(params, { query: 'a&b', page: '1', pageSize: '20' });
    assert.match((await answer('/api/products', { items: [] })).main, /^Nothing matches “a&b”/);
  });

  it('a filter follows the URL, and the bar shows its request', async (t) => {
    const { page, rest, settle } = await open(t, '/tagged?tag=home');
    assert.equal((await rest()).main, 'Work ann-2');
    await page.click('main a');
    assert.equal((await settle()).isBusy, true);
    const { main, isBusy } = await rest();
    assert.deepEqual([main, isBusy], ['Work ann-1,ann-3', false]);
  });

  it("the next user gets neither the last one's list nor their failed write", async (t) => {
    const { page, rest, go, click, fail, type, settle } = await open(t, '/');
    await rest();
    await go('/notes/1');
    await rest();
    await click('Save');
    await fail('/api/notes/1');
    await go('/sign-in');
    await type('bob');
    await page.keyboard.press('Enter');
    const { main, lights } = await settle();
    assert.deepEqual([main, lights.writes], ['Loading…', '']);
    assert.equal((await rest()).main, 'bob-1 bob-2 bob-3');
  });

  it('no push is lost during the first load or a refresh', async (t) => {
    const { page, answer, request } = await open(t, '/tickets');
    const push = (id) => page.evaluate((id) => window.pushes$.next({ id }), id);
    const idsAfter = async (...ids) => {
      const { main } = await answer(
        '/api/tickets',
        ids.map((id) => ({ id })),
      );
      return JSON.parse(main).map(({ id }) => id);
    };
    await request('/api/tickets');
    await push(2);
    assert.deepEqual(await idsAfter(1), [1, 2]);
    await page.evaluate(() => dispatchEvent(new Event('focus')));
    await push(3);
    assert.deepEqual(await idsAfter(1, 2), [1, 2, 3]);
  });

  it('a socket that drops is opened again', async (t) => {
    const { site, go, settle } = await open(t, '/');
    const sockets = [];
    new WebSocketServer({ server: site.server }).on('connection', (socket) => {
      socket.send(String(sockets.push(socket)));
    });
    await go('/prices');
    await eventually(async () => assert.equal((await settle()).main, '1'));
    sockets[0].terminate();
    await eventually(async () => assert.equal((await settle()).main, '2'));
  });

  it('a poll asks again after its time', async (t) => {
    const { page, go, answer } = await open(t, '/');
    await page.clock.install();
    await go('/inbox');
    assert.equal((await answer('/api/unread', 1)).main, '1');
    await page.clock.fastForward(10_000);
    assert.equal((await answer('/api/unread', 2)).main, '2');
  });
}
