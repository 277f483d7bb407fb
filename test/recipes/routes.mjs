import assert from 'node:assert/strict';
import { it } from 'node:test';

const NOT_LOADED = 'Not loaded. Try again';

export function testRoutes(open) {
  for (const editor of ['notes', 'signal']) {
    it(`/${editor}: the form switches with the page, and saves the note that it shows`, async (t) => {
      const { page, backend, rest, go, type, click, answer } = await open(t, `/${editor}/1`);
      await rest();
      await type('!');
      const { heading, field } = await go(`/${editor}/2`);
      assert.deepEqual([heading, field.value], ['ann-1', 'ann-1!']);
      await page.keyboard.press('Enter');
      assert.equal((await answer('/api/notes/2')).field.value, 'ann-2');
      await click('Save');
      await rest();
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
      assert.deepEqual([field.value, field.isPainted], ['second!', true]);
      assert.match(lights.main, /Try again$/);
    });
  }

  it('a failed sidebar leaves the page, and another page has its fallback', async (t) => {
    const { fail, answer, go } = await open(t, '/');
    await fail('/api/tags');
    const { main, lights } = await answer('/api/notes');
    assert.deepEqual(
      [main, lights.aside, lights.main],
      ['ann-1 ann-2 ann-3', 'The server answered 500. Try again', ''],
    );
    assert.equal((await go('/notes/1')).main, 'Loading…');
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

  it('a delete leads to the list, also by a retry, and does not fetch its note again', async (t) => {
    const { page, rest, click, fail } = await open(t, '/notes/2');
    await rest();
    const reads = [];
    page.on(
      'request',
      (each) => each.method() === 'GET' && reads.push(new URL(each.url()).pathname),
    );
    await page.dblclick('text=Delete');
    assert.equal((await fail('/api/notes/2')).url, '/notes/2');
    await click('Try again');
    const { url, main } = await rest();
    assert.deepEqual([url, main, reads], ['/', 'ann-1 ann-3', ['/api/notes']]);
  });

  for (const [next, shown] of [
    ['/notes/1', /^ann-1/],
    ['/', /^ann-1 ann-3$/],
  ]) {
    it(`a delete that ends after the user has gone to ${next} leaves them there`, async (t) => {
      const { backend, rest, click, go } = await open(t, '/notes/2');
      await rest();
      await click('Delete');
      await go(next);
      backend.held.at(-1).answer();
      const { url, main } = await rest();
      assert.equal(url, next);
      assert.match(main, shown);
    });
  }

  it('autosave sends nothing on opening, and each last edit on leaving', async (t) => {
    const { page, backend, rest, go } = await open(t, '/autosaved/1');
    await rest();
    await page.clock.install();
    await go('/autosaved/3');
    await rest();
    await page.clock.runFor(1000);
    await rest();
    assert.deepEqual(backend.writes, []);

    for (const [title, next] of [
      ['third', '/autosaved/2'],
      ['second', '/messages'],
    ]) {
      await page.locator('main input').evaluate(
        (input, [title, next]) => {
          input.value = title;
          input.dispatchEvent(new Event('input'));
          window.go(next);
        },
        [title, next],
      );
      await rest();
    }
    assert.deepEqual(backend.titles('ann'), ['ann-1', 'second', 'third']);
  });

  it('autosave has the browser ask before a reload, until the edit is stored', async (t) => {
    const { page, rest, type, request } = await open(t, '/autosaved/1');
    await rest();
    await type('!');
    const asked = page.waitForEvent('dialog');
    await page.evaluate(() => void setTimeout(() => location.reload()));
    await (await asked).dismiss();
    await request('/api/notes/1');
    await rest();
    page.on('dialog', () => assert.fail('The browser asks'));
    await page.reload();
  });

  for (const leaves of [false, true]) {
    it(`a new note ${leaves ? 'pulls no user back who has left' : 'opens after its retry'}`, async (t) => {
      const { page, rest, type, fail, click, go, answer } = await open(t, '/new');
      await type('fourth');
      await page.keyboard.press('Enter');
      await fail('/api/notes');
      await click('Try again');
      if (leaves) await go('/messages');
      await answer('/api/notes', { id: 4 });
      const { url, heading } = await rest();
      assert.deepEqual([url, heading], leaves ? ['/messages', ''] : ['/notes/4', 'fourth']);
    });
  }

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
