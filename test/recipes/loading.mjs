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

  it('a search has pages, a retry and an empty state, and its light has the status', async (t) => {
    const { answer, fail, click, type, request } = await open(t, '/products');
    await answer('/api/products', { items: ['Hat'], total: 30 });
    await click('Next');
    assert.equal((await fail('/api/products', 503)).main, 'The server answered 503. Try again');
    await click('Try again');
    assert.equal((await request('/api/products')).params.page, '2');
    assert.equal((await answer('/api/products', { items: ['Cap'], total: 30 })).main, 'Cap Next');
    await type('a&b');
    const { params } = await request('/api/products');
    assert.deepEqual(params, { query: 'a&b', page: '1', pageSize: '20' });
    assert.match((await answer('/api/products', { items: [] })).main, /^Nothing matches/);
  });

  it("a search's query and page follow the URL, with one request for each change", async (t) => {
    const { page, backend, settle, answer, click, go, type } = await open(t, '/titles?q=a&page=2');
    async function isAt(url, query, number) {
      await settle();
      const asked = backend.held.filter(({ path }) => path === '/api/titles');
      assert.deepEqual(
        asked.map(({ params }) => [params.query, params.page]),
        [[query, number]],
      );
      const screen = await answer('/api/titles', { items: [query + number], total: 90 });
      assert.deepEqual(
        [screen.url, screen.field.value, screen.main],
        [url, query, `${query}${number} Next`],
      );
    }
    await isAt('/titles?q=a&page=2', 'a', '2');
    await click('Next');
    await isAt('/titles?q=a&page=3', 'a', '3');
    await type('b');
    await page.keyboard.press('Enter');
    await isAt('/titles?q=ab&page=1', 'ab', '1');
    await page.goBack();
    await isAt('/titles?q=a&page=3', 'a', '3');
    await go('/titles?page=nonsense');
    await isAt('/titles?page=nonsense', '', '1');
  });

  it('a filter follows the URL, and the bar shows its request', async (t) => {
    const { page, rest, settle } = await open(t, '/tagged?tag=home');
    assert.equal((await rest()).main, 'Work ann-2');
    await page.click('main a');
    assert.equal((await settle()).isBusy, true);
    const { main, isBusy } = await rest();
    assert.deepEqual([main, isBusy], ['Work ann-1,ann-3', false]);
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
