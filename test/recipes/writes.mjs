import assert from 'node:assert/strict';
import { it } from 'node:test';
import { eventually } from '../kit/eventually.mjs';

export function testWrites(open) {
  it('Save is disabled until the list has the new item', async (t) => {
    const { page, answer, type, click, request } = await open(t, '/todos');
    await answer('/api/todos', ['milk']);
    await type('eggs');
    await click('Save');
    assert.deepEqual((await request('/api/todos')).body, { text: 'eggs' });
    await answer('/api/todos');
    assert.equal(await page.isDisabled('main button'), true);
    assert.equal((await answer('/api/todos', ['milk', 'eggs'])).main, 'milk eggs Save');
    assert.equal(await page.isDisabled('main button'), false);
  });

  it('a row changes at once, goes back if that fails, and has its own retry', async (t) => {
    const { answer, fail, click } = await open(t, '/rows');
    const rows = (...flags) => flags.map((isDone, id) => ({ id, isDone }));
    await answer('/api/todos', rows(false, false));
    assert.equal((await click('To do')).main, 'Done To do');
    assert.equal((await fail('/api/todos/0')).main, 'To do Try again To do');
    await click('Try again', 'main');
    assert.equal((await answer('/api/todos/0')).main, 'Done To do');
    assert.equal((await answer('/api/todos', rows(true, true))).main, 'Done Done');
  });

  it('messages go in order, and a failed one is listed on the next visit too', async (t) => {
    const { page, backend, type, fail, go, click, rest } = await open(t, '/messages');
    for (const text of ['one', 'one', 'two']) {
      await type(text);
      await page.keyboard.press('Enter');
    }
    const { main } = await fail('/api/messages');
    assert.equal(main, 'one (failed) Send again one (running) two (queued)');
    await go('/');
    await rest();
    assert.equal((await go('/messages')).main, 'one (failed) Send again');
    await click('Send again');
    assert.equal((await rest()).main, '');
    assert.deepEqual(backend.messages, ['one', 'two', 'one']);
  });

  it('an upload shows its progress, and Cancel aborts it', async (t) => {
    const { page, backend, click, rest } = await open(t, '/uploads');
    await rest();
    const file = { name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.alloc(5000, 'a') };
    await page.setInputFiles('main input', file);
    await eventually(async () =>
      assert.equal(await page.getAttribute('main progress', 'value'), '5000'),
    );
    assert.equal((await click('Cancel')).main, '');
    assert.deepEqual(backend.held, []);
  });

  it('autosave sends the last edit when the user leaves at once', async (t) => {
    const { page, request } = await open(t, '/profile');
    await page.locator('main input').evaluate((input) => {
      input.value = 'Ada';
      input.dispatchEvent(new Event('input'));
      window.go('/messages');
    });
    assert.deepEqual((await request('/api/profile')).body, { name: 'Ada' });
  });

  it('autosave shows a 422 at its field and in no light, until a later save succeeds', async (t) => {
    const { page, type, fail, answer, request } = await open(t, '/profile');
    await type('A');
    assert.deepEqual((await request('/api/profile')).body, { name: 'A' });
    await type('da');
    // This timer is due after the debounce, so the second save is queued by then.
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 600)));
    const { main, lights } = await fail('/api/profile', 422, { name: 'Too short.' });
    assert.deepEqual([main, lights.writes], ['Too short.', '']);
    assert.equal(await page.getAttribute('main input', 'aria-invalid'), 'true');
    assert.equal(await page.locator('[data-rx-error]').count(), 0);
    assert.deepEqual((await request('/api/profile')).body, { name: 'Ada' });
    assert.equal((await answer('/api/profile')).main, '');
  });
}
