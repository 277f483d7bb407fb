import assert from 'node:assert/strict';
import { it } from 'node:test';
import { eventually } from '../kit/eventually.mjs';

export function testWrites(open) {
  it('Save is disabled while it saves, and a failure has a retry', async (t) => {
    const { page, fail, answer, type, click, request } = await open(t, '/status');
    await type('away');
    await click('Save');
    assert.equal(await page.isDisabled('main button'), true);
    assert.match((await fail('/api/status')).lights.main, /Try again$/);
    await click('Try again');
    assert.deepEqual((await request('/api/status')).body, { text: 'away' });
    assert.equal((await answer('/api/status')).main, 'Save');
    assert.equal(await page.isDisabled('main button'), false);
  });

  it('a dialog saves and closes; its row changes at once, goes back if that fails, and has a retry', async (t) => {
    const { answer, fail, click, type } = await open(t, '/todos');
    const rows = (...texts) => texts.map((text, id) => ({ id, text }));
    async function edit(row) {
      await click('Edit', `tr:nth-of-type(${row})`);
      await type('!');
      return click('Save', 'dialog');
    }
    await answer('/api/todos', rows('milk', 'eggs'));
    assert.equal((await edit(1)).main, 'milk! Edit eggs Edit');
    assert.equal((await edit(2)).main, 'milk! Edit eggs! Edit');
    assert.equal((await fail('/api/todos/0')).main, 'milk Edit Save again eggs! Edit');
    await click('Save again');
    await answer('/api/todos/0');
    assert.equal((await answer('/api/todos/1')).main, 'milk! Edit eggs! Edit');
    assert.equal((await answer('/api/todos', rows('milk!', 'tea'))).main, 'milk! Edit tea Edit');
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

  it('a 422 shows at its field and in no light, until a later save succeeds', async (t) => {
    const { page, type, fail, answer, request } = await open(t, '/profile');
    for (const text of ['A', 'da']) {
      await type(text);
      await page.keyboard.press('Enter');
    }
    assert.equal((await fail('/api/profile', 422, { name: 'Too short.' })).main, 'Too short.');
    assert.equal(await page.locator('[data-rx-error]').count(), 0);
    assert.deepEqual((await request('/api/profile')).body, { name: 'Ada' });
    assert.equal((await answer('/api/profile')).main, '');
  });
}
