import assert from 'node:assert/strict';
import { it } from 'node:test';

export function testSigningOut(open) {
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

  it('a sign-out asks while something is unsaved, and only then', async (t) => {
    const { page, rest, click, fail } = await open(t, '/notes/1');
    const questions = [];
    page.on('dialog', (dialog) => (questions.push(dialog.message()), dialog.dismiss()));
    await rest();
    await click('Save');
    await click('Sign out');
    await fail('/api/notes/1');
    assert.equal((await click('Sign out')).url, '/notes/1');
    await click('Discard');
    assert.equal((await click('Sign out')).url, '/sign-in');
    assert.deepEqual(questions, Array(2).fill('Discard what is not saved?'));
  });

  it('a 401 signs the user out, and the requests come to rest until the next sign-in', async (t) => {
    const { page, backend, rest, go, fail, type, request } = await open(t, '/');
    await rest();
    await go('/notes/1');
    const { url, all } = await fail('/api/notes/1', 401);
    assert.deepEqual([url, /ann|home/.test(all)], ['/sign-in', false]);
    await request('/api/tags');
    await fail('/api/tags', 401);
    assert.deepEqual(backend.held, []);
    await type('bob');
    await page.keyboard.press('Enter');
    const { main, aside } = await rest();
    assert.deepEqual([main, aside], ['bob-1 bob-2 bob-3', 'home,work']);
  });
}
