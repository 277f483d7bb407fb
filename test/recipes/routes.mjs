import assert from 'node:assert/strict';
import { it } from 'node:test';

const NOT_LOADED = 'Not loaded. Try again';

export function testRoutes(open) {
  for (const editor of ['notes', 'signal']) {
    it(`/${editor}: the form switches with the page, and saves the note that it shows`, async (t) => {
      const { backend, rest, go, type, click, answer } = await open(t, `/${editor}/1`);
      await rest();
      await type('!');
      const { heading, field } = await go(`/${editor}/2`);
      assert.deepEqual([heading, field.value], ['ann-1', 'ann-1!']);
      await click('Save');
      assert.equal((await answer('/api/notes/2')).field.value, 'ann-2');
      await click('Save');
      assert.deepEqual(
        backend.writes.map(({ path, body }) => [path, body]),
        [
          ['/api/notes/1', { id: 1, title: 'ann-1!' }],
          ['/api/notes/2', { id: 2, title: 'ann-2' }],
        ],
      );
    });

    it(`/${editor}: the form follows a refresh until the user types, and then stays`, async (t) => {
      const { page, backend, rest, type, click, fail } = await open(t, `/${editor}/1`);
      const refresh = (title) => {
        backend.note('ann', 1).title = title;
        return page.evaluate(() => dispatchEvent(new Event('online')));
      };
      await rest();
      await refresh('second');
      assert.equal((await rest()).field.value, 'second');
      await type('!');
      await refresh('third');
      assert.equal((await rest()).heading, 'third');

      await refresh('fourth');
      await fail('/api/notes/1');
      await click('Try again');
      const { field, lights } = await fail('/api/notes/1');
      assert.deepEqual([field.value, field.isPainted, lights.main], ['second!', true, NOT_LOADED]);
    });
  }

  it('a failed sidebar leaves the page, and Back finds the list with no wait', async (t) => {
    const { page, fail, answer, go, settle } = await open(t, '/');
    await fail('/api/tags');
    const { main, lights } = await answer('/api/notes');
    assert.deepEqual([main, lights.aside, lights.main], ['ann-1 ann-2 ann-3', NOT_LOADED, '']);
    assert.equal((await go('/notes/1')).main, 'Loading…');
    await page.goBack();
    assert.equal((await settle()).main, 'ann-1 ann-2 ann-3');
  });

  it('a failed note hides the one before, and its retry has the fallback', async (t) => {
    const { rest, go, fail, click } = await open(t, '/notes/1');
    await rest();
    await go('/notes/2');
    assert.equal((await fail('/api/notes/2')).main, NOT_LOADED);
    assert.equal((await click('Try again')).main, 'Loading…');
    assert.equal((await rest()).heading, 'ann-2');
  });

  it('a save that fails after its page has gone is in view, until it is discarded', async (t) => {
    const { rest, go, fail, click } = await open(t, '/notes/1');
    await rest();
    await click('Save');
    await go('/messages');
    assert.equal((await fail('/api/notes/1')).lightsAtEnd.writes, 'Not saved. Try again Discard');
    assert.equal((await click('Discard')).lights.writes, '');
  });

  for (const kind of ['resolved', 'blocking']) {
    it(`/${kind}: the old page stays until the next is ready, and if that fails`, async (t) => {
      const { rest, go, fail } = await open(t, '/');
      const seen = ({ url, main, lights }) => [url, main, lights.navigation];
      const alert = 'That page could not be opened.';
      await rest();
      assert.deepEqual(seen(await go(`/${kind}/1`)), ['/', 'ann-1 ann-2 ann-3', '']);
      assert.deepEqual(seen(await fail('/api/notes/1')), ['/', 'ann-1 ann-2 ann-3', alert]);
      await go(`/${kind}/1`);
      assert.deepEqual(seen(await rest()), [`/${kind}/1`, 'ann-1', '']);
      await go(`/${kind}/2`);
      assert.deepEqual(seen(await fail('/api/notes/2')), [`/${kind}/1`, 'ann-1', alert]);
    });
  }
}
