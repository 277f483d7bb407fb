// Material's components under a boundary, in the app of material.test.mjs.
import assert from 'node:assert/strict';
import { beforeEach, it } from 'node:test';
import { expectTexts } from '../kit/texts.mjs';

export function boundaries(getPage) {
  let page;
  const shows = (selector, ...texts) => expectTexts(page, selector, texts);
  const run = (work) => page.evaluate(`(${work})(window.boundaries)`);
  beforeEach(async () => {
    page = getPage();
    await page.evaluate(() => window.app.bounded.set(true));
    await shows('#scroll', 'wait');
  });

  it('a virtual scroller fills its height with rows that come later', async () => {
    await run(({ rows }) => rows.next([...Array(1000).keys()]));
    await page.waitForFunction(() => document.querySelectorAll('.row').length >= 30);
    assert.ok(await page.isVisible('.row >> nth=29'));
  });

  it('a tab group waits for its tabs, and for the content of the active one alone', async () => {
    await shows('#tabs', 'wait');
    await run(({ labels }) => labels.next(['Quick', 'Also', 'Slow']));
    await page.waitForSelector('#tabs [role=tab]:has-text("Quick")');
    await shows('#tabs', 'Quick Also Slow ready');
    await run(({ tab }) => tab.set(2));
    await shows('#tabs', 'wait');
    await run(({ slow }) => slow.next('late'));
    await shows('#tabs', 'Quick Also Slow late');
  });

  it('a tab that is left while it waits, eager or lazy, holds no other up', async () => {
    const first = 'First Eager Lazy first';
    await shows('#blocks', first);
    for (const index of [1, 2]) {
      await page.evaluate((index) => window.boundaries.tab.set(index), index);
      await shows('#blocks', 'wait');
      await run(({ tab }) => tab.set(0));
      await shows('#blocks', first);
    }
  });

  it('a page in a sidenav container can be scrolled to its place during a wait', async () => {
    await run(({ busy }) => busy.set(true));
    await shows('mat-sidenav-content', 'wait');
    await page.locator('article').evaluate((article) => {
      window.scrollBy(0, article.getBoundingClientRect().top + 2000);
    });
    await run(({ busy }) => busy.set(false));
    await shows('mat-sidenav-content', 'story');
    assert.equal(Math.round((await page.locator('article').boundingBox()).y), -2000);
  });

  it('a table waits for its cells, out of the reach of screen readers', async () => {
    await shows('#table', 'wait');
    assert.equal(await page.locator('#table').ariaSnapshot(), '- text: wait');
    await run(({ cell }) => cell.next('tin'));
    await shows('#table', 'tin');
  });

  it('a search box loses no letter to the wait for its results', async () => {
    await page.locator('#used input').pressSequentially('ab');
    for (const [isBusy, letters] of [
      [true, 'cd'],
      [false, 'ef'],
    ]) {
      await page.evaluate((each) => window.boundaries.busy.set(each), isBusy);
      await page.waitForSelector('#used [aria-busy]', {
        state: isBusy ? 'attached' : 'detached',
      });
      await page.keyboard.type(letters);
    }
    assert.equal(await page.inputValue('#used input'), 'abcdef');
  });

  it('a row stays for as long as its menu is open', async () => {
    await page.click('#used button');
    await page.waitForSelector('[role=menu]');
    await run(({ busy }) => busy.set(true));
    await page.waitForSelector('#used [aria-busy]');
    await shows('#used', 'Row');
    await page.keyboard.press('Escape');
    await shows('#used', 'wait');
  });

  it('Enter in a form does not press a hidden button', async () => {
    const deletionsAfterEnter = async () => {
      await page.press('#query', 'Enter');
      return run(({ deletions }) => deletions);
    };
    assert.equal(await deletionsAfterEnter(), 1);
    await run(({ busy }) => busy.set(true));
    await page.waitForSelector('form [data-rx-hiding]', { state: 'attached' });
    assert.equal(await deletionsAfterEnter(), 1);
  });

  it('Enter, three times, submits a form once if that starts a wait', async () => {
    await page.locator('#order input').pressSequentially('a');
    for (let count = 0; count < 3; count++) {
      await page.keyboard.press('Enter');
      await page.waitForSelector('#order rx-overlay');
    }
    assert.equal(await run(({ orders }) => orders), 1);
  });

  it('a dialog with a short fallback gets no scrollbar', async () => {
    await page.click('#note');
    await run(({ busy }) => busy.set(true));
    await shows('mat-dialog-content', 'wait');
    const overflow = (element) => element.scrollHeight - element.clientHeight;
    assert.equal(await page.locator('mat-dialog-content').evaluate(overflow), 0);
  });

  it('a dialog keeps its scroll position through a wait', async () => {
    const content = page.locator('mat-dialog-content');
    await page.click('#terms');
    await content.evaluate((element) => (element.scrollTop = 1000));
    await run(({ busy }) => busy.set(true));
    await shows('mat-dialog-content', 'wait');
    await run(({ busy }) => busy.set(false));
    await shows('mat-dialog-content', 'terms');
    assert.equal(await content.evaluate((element) => element.scrollTop), 1000);
  });
}
