// Runs an app that gives no option but `refresh`, as one is written by a developer who has not read the manual.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readScreen } from './hurried/screen.mjs';
import { Fleet } from './hurried/server.mjs';
import { HurriedWalk } from './hurried/walk.mjs';
import { SEEDS, TOGETHER, useApp } from './visit.mjs';

const open = useApp('hurried', { Backend: Fleet, readScreen });

for (const [name, path] of [
  ['as it is', '/'],
  ['with rxSuspenseKeep around the outlet', '/?keep'],
]) {
  describe(`a random walk over the hurried app, ${name}`, TOGETHER, () => {
    for (const seed of SEEDS)
      it(`with the seed ${seed}`, async (t) => new HurriedWalk(await open(t, path), seed).run(2));
  });
}

describe('a reload', TOGETHER, () => {
  /** Deletes rows, lets the server answer some, reloads, and gives what the browser has asked. */
  async function reloadAfter(t, { deletes, answers }) {
    const { page, rest, settle, backend } = await open(t, '/table');
    await rest();
    for (let id = 1; id <= deletes; id++) await page.click(`[data-id="${id}"] button`);
    for (let count = 0; count < answers; count++)
      await settle().then(() => backend.held[0].answer());
    await settle();
    const session = await page.context().newCDPSession(page);
    const { result } = await session.send('Runtime.evaluate', { expression: 'window' });
    const { listeners } = await session.send('DOMDebugger.getEventListeners', {
      objectId: result.objectId,
    });
    const dialogs = [];
    page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.accept()));
    await page.reload();
    return { dialogs, listeners: listeners.filter(({ type }) => type === 'beforeunload').length };
  }

  it('asks while a call is queued', async (t) => {
    assert.deepEqual(await reloadAfter(t, { deletes: 3, answers: 1 }), {
      dialogs: ['beforeunload'],
      listeners: 1,
    });
  });

  it('does not ask, and has no listener, once every call has been sent', async (t) => {
    assert.deepEqual(await reloadAfter(t, { deletes: 2, answers: 1 }), {
      dialogs: [],
      listeners: 0,
    });
  });
});
