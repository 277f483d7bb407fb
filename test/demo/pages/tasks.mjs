import assert from 'node:assert/strict';
import { it } from 'node:test';
import { button, eventually, shows, visit } from '../visit.mjs';
import { fault, link } from './parts.mjs';

const [COCOA, COPPER, TIN] = [
  'Insure the cocoa',
  'Weigh the copper again',
  'Find a buyer for the tin',
];

async function openTasks(t, demo) {
  const { page, wire, open, loseAnswer } = await visit(t, demo);
  await open('/tasks');
  await link(page, COCOA).waitFor();
  const row = (title) => page.getByRole('listitem').filter({ hasText: title });
  async function rename(from, to) {
    await link(page, from).click();
    await page.getByLabel('Title').fill(to);
    await button(page, 'Save').click();
  }
  return { page, wire, row, rename, loseAnswer };
}

/** From now on, notes each different list that a frame paints, and whether one is waiting. */
async function recordFrames(page) {
  await page.evaluate(() => {
    window.painted = [];
    const note = () => {
      const titles = [...document.querySelectorAll('demo-task-list a')].map((a) => a.textContent);
      const seen = document.querySelector('main [aria-busy]') ? 'waiting' : titles.join();
      if (seen && seen !== window.painted.at(-1)) window.painted.push(seen);
    };
    // A message from a frame's callback arrives after that frame's paint.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = note;
    const each = () => requestAnimationFrame(() => (port2.postMessage(0), each()));
    note();
    each();
  });
  return () => page.evaluate(() => window.painted);
}

export function tasks(demo) {
  it('comes back from a task with no wait, though the server is silent', async (t) => {
    const { page, wire } = await openTasks(t, demo);
    const painted = await recordFrames(page);
    wire.hold('/api/tasks');
    await link(page, COCOA).click();
    await page.getByLabel('Title').waitFor();
    await page.goBack();
    await link(page, COCOA).waitFor();
    assert.equal((await painted()).length, 1);
  });

  it('shows an edit at once, and paints it in every frame until the server has it', async (t) => {
    const { page, row, rename } = await openTasks(t, demo);
    await fault(page, 'Slow').check();
    const painted = await recordFrames(page);
    await rename(COCOA, 'Insure the coffee');
    await shows(row('coffee'), 'Insure the coffee Saving… Delete');
    await shows(row('coffee'), 'Insure the coffee Delete');
    const [before, ...after] = await painted();
    assert.deepEqual(after, [before.replace('cocoa', 'coffee')]);
  });

  it('takes a failed edit back, and saves it again from its row', async (t) => {
    const { page, row, rename } = await openTasks(t, demo);
    await link(page, COCOA).click();
    await page.goBack();
    await fault(page, 'Failing').check();
    await rename(COCOA, 'Insure the coffee');
    await shows(row(COCOA), `${COCOA} Save again Delete`);
    await fault(page, 'Failing').uncheck();
    await button(page, 'Save again').click();
    await shows(row('coffee'), 'Insure the coffee Delete');
    await shows(page.getByRole('alert'), '');
  });

  it('keeps the text of a failed edit, and forgets the failure with its task', async (t) => {
    const { page, row, rename } = await openTasks(t, demo);
    await fault(page, 'Failing').check();
    await rename(COCOA, 'Insure the coffee');
    await button(page, 'Save again').waitFor();
    await fault(page, 'Failing').uncheck();
    await link(page, COCOA).click();
    assert.equal(await page.getByLabel('Title').inputValue(), 'Insure the coffee');
    await page.goBack();
    await button(row(COCOA), 'Delete').click();
    await link(page, COCOA).waitFor({ state: 'detached' });
    await shows(page.getByRole('alert'), '');
  });

  it('deletes one task for a double click', async (t) => {
    const { page, row } = await openTasks(t, demo);
    await button(row(COCOA), 'Delete').click();
    await link(page, COCOA).waitFor({ state: 'detached' });
    await button(row(COPPER), 'Delete').dispatchEvent('click', { detail: 2 });
    await button(row(TIN), 'Delete').click();
    await link(page, TIN).waitFor({ state: 'detached' });
    await shows(row(COPPER), `${COPPER} Delete`);
  });

  it('keeps each refused title in a field of its own, also through a visit to another page', async (t) => {
    const { page, wire } = await openTasks(t, demo);
    const refused = page.getByLabel('Not added');
    const release = wire.hold('/api/tasks');
    await page.getByLabel('New task').focus();
    await page.keyboard.type(`${COCOA}\nMilk\n${TIN}\n`);
    await link(page, 'List').click();
    release();
    await link(page, 'Show it').click();
    await link(page, 'Milk').waitFor();
    await shows(page.locator('demo-new-task small'), /^(There is such a task already. ?){2}$/);
    assert.deepEqual(await refused.evaluateAll((all) => all.map(({ value }) => value)), [
      COCOA,
      TIN,
    ]);
    assert.equal(await page.getByRole('alert').count(), 0);

    await button(page, 'Discard').last().click();
    await refused.nth(1).waitFor({ state: 'detached' });
    await refused.fill('Count the sacks');
    await refused.press('Enter');
    await link(page, 'Count the sacks').waitFor();
    assert.equal(await refused.count(), 0);
  });

  it("refuses a rename to spaces or to another's title, with no retry, and keeps the text", async (t) => {
    const { page, row, rename } = await openTasks(t, demo);
    await rename(COCOA, '   ');
    await shows(page.locator('demo-task-detail small'), 'A task needs a title.');
    await page.getByLabel('Title').fill(TIN);
    await button(page, 'Save').click();
    await shows(
      row(COCOA),
      `${COCOA} “${TIN}” was not saved. There is such a task already. Delete`,
    );
    assert.equal(await page.getByRole('alert').count(), 0);
    await link(page, COCOA).click();
    assert.equal(await page.getByLabel('Title').inputValue(), TIN);
    await button(page, 'Discard').click();
    await shows(row(COCOA), `${COCOA} Delete`);
  });

  it('keeps what is typed through a reload, for its own user and task', async (t) => {
    const { page } = await openTasks(t, demo);
    const holds = (label, text) =>
      eventually(async () => assert.equal(await page.getByLabel(label).inputValue(), text));
    await page.getByLabel('New task').fill('Mil');
    await link(page, COCOA).click();
    await page.getByLabel('Title').fill('Insure the cof');
    await page.reload();
    await holds('Title', 'Insure the cof');
    await page.getByRole('radio', { name: 'Seller' }).check();
    await holds('New task', '');
    await page.getByRole('radio', { name: 'Buyer' }).check();
    await holds('New task', 'Mil');
    await link(page, TIN).click();
    await holds('Title', TIN);
  });

  it('shows a failed write on another page, and asks before a reload drops it', async (t) => {
    const { page, wire, rename } = await openTasks(t, demo);
    const refuse = wire.hold('/api/tasks', Infinity, { status: 500 });
    await rename(COCOA, 'Insure the coffee');
    await link(page, 'Search').click();
    refuse();
    await shows(page.getByRole('alert'), /^A change on another page is not saved/);
    const asked = page.waitForEvent('dialog');
    await page.evaluate(() => void setTimeout(() => location.reload()));
    await (await asked).dismiss();
    await button(page, 'Save again').click();
    await link(page, 'Tasks').click();
    await link(page, 'Insure the coffee').waitFor();
    await shows(page.getByRole('alert'), '');
  });

  it('repeats an add and a deletion whose answers were lost, and does each once', async (t) => {
    const { page, row, loseAnswer } = await openTasks(t, demo);
    await loseAnswer();
    await page.getByLabel('New task').fill('Milk');
    await button(page, 'Add').click();
    await button(page, 'Retry all').click();
    await link(page, 'Milk').waitFor();
    await loseAnswer();
    await button(row(COCOA), 'Delete').click();
    await button(page, 'Retry all').click();
    await link(page, COCOA).waitFor({ state: 'detached' });
    await shows(page.locator('[role=alert], demo-new-task small'), '');
    assert.equal(await page.locator('demo-task-list li').count(), 5);
  });

  it('does not retry an old Start over after a later task was stored', async (t) => {
    const { page, wire } = await openTasks(t, demo);
    wire.refuse('/api/tasks/reset', 500);
    await button(page, 'Start over').click();
    await page.getByRole('alert').waitFor();
    await page.getByLabel('New task').fill('Milk');
    await button(page, 'Add').click();
    await link(page, 'Milk').waitFor();
    await shows(page.getByRole('alert'), '');
  });

  it('keeps an edit of a task that was deleted elsewhere', async (t) => {
    const { page } = await openTasks(t, demo);
    await link(page, COCOA).click();
    await page.getByRole('progressbar').waitFor({ state: 'detached' });
    await page.getByLabel('Title').fill('Insure the coffee');
    await page.evaluate(() => fetch('/api/tasks?id=2', { method: 'DELETE' }).then(() => {}));
    await button(page, 'Save').click();
    await shows(page.locator('demo-task-list li').last(), 'Insure the coffee Delete');
  });

  it('opens no other task for a double click on Save, and keeps the focus in the card', async (t) => {
    const { page, row } = await openTasks(t, demo);
    const focused = page.locator('demo-card:focus');
    await link(page, COCOA).click();
    await button(page, 'Save').click();
    await link(page, TIN).hover();
    for (const press of ['down', 'up']) await page.mouse[press]({ clickCount: 2 });
    await focused.waitFor();
    await button(row(COPPER), 'Delete').press('Enter');
    await link(page, COPPER).waitFor({ state: 'detached' });
    await focused.waitFor();
  });

  for (const trouble of ['Slow', 'Failing']) {
    it(`stores three quick adds as three tasks, with ${trouble} on`, async (t) => {
      const { page } = await openTasks(t, demo);
      const titles = ['Milk', 'Eggs', 'Bread'];
      await fault(page, trouble).check();
      await page.getByLabel('New task').focus();
      await page.keyboard.type(titles.map((title) => `${title}\n`).join(''));
      if (trouble === 'Failing') {
        await eventually(async () => assert.equal(await page.getByText('Not added').count(), 3));
        await fault(page, trouble).uncheck();
        await button(page, 'Retry all').click();
      }
      await link(page, 'Bread').waitFor();
      assert.deepEqual(
        (await page.locator('demo-task-list li a').allInnerTexts()).slice(5),
        titles,
      );
    });
  }

  it('leaves the next user nothing of the last, and shows its progress', async (t) => {
    const { page, wire, rename } = await openTasks(t, demo);
    await fault(page, 'Failing').check();
    await rename(COCOA, 'Insure the coffee');
    await button(page, 'Save again').waitFor();
    await fault(page, 'Failing').uncheck();
    const seller = page.getByRole('radio', { name: 'Seller' });
    page.once('dialog', (dialog) => dialog.dismiss());
    await seller.click();
    assert.deepEqual(
      [await seller.isChecked(), await button(page, 'Save again').count()],
      [false, 1],
    );
    const release = wire.hold('/api/tasks');
    page.once('dialog', (dialog) => dialog.accept());
    await seller.check();
    await page.getByRole('progressbar').waitFor();
    assert.equal(await page.locator('demo-task-list a, [role=alert]').count(), 0);
    release();
    await link(page, 'Ship the coffee').waitFor();
    await page.getByRole('progressbar').waitFor({ state: 'detached' });
    await page.reload();
    await link(page, 'Ship the coffee').waitFor();
  });

  it('keeps each failed deletion, and repeats one or all', async (t) => {
    const { page, wire, row } = await openTasks(t, demo);
    await fault(page, 'Failing').check();
    for (const title of [COCOA, COPPER, TIN]) await button(row(title), 'Delete').click();
    await eventually(async () => assert.equal(await button(page, 'Delete again').count(), 3));
    await fault(page, 'Failing').uncheck();

    const release = wire.hold('/api/tasks');
    await button(row(COCOA), 'Delete again').click();
    await shows(row(COCOA), `${COCOA} Deleting…`);
    await shows(row(TIN), `${TIN} Delete again`);
    release();
    await button(page, 'Retry all').click();
    await eventually(async () => assert.equal(await page.locator('demo-task-list li').count(), 2));
    await shows(page.getByRole('alert'), '');
  });
}
