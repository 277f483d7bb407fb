// [rxModel] under real keystrokes. Material's controls are in test/hosts/material.test.mjs.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { beforeEach, describe, it } from 'node:test';
import { createApp } from '../kit/app.mjs';
import { visitApp } from '../kit/visit.mjs';

describe('[rxModel] in Chromium', () => {
  let page, devtools;

  const from = join(import.meta.dirname, 'fixtures/typing');
  visitApp(
    () => createApp({ from, build: { optimization: false } }),
    async (opened) => {
      page = opened;
      devtools = await page.context().newCDPSession(page);
    },
  );
  beforeEach(() => page.waitForSelector('#size3'));

  const heard = (name) => page.evaluate((name) => window.heard[name], name);
  const set = (name, value) =>
    page.evaluate(([name, value]) => window.models[name].next(value), [name, value]);
  /** The text of the focused field, with a bar at its caret. */
  const shown = () =>
    page.evaluate(() => {
      const { value, selectionStart } = document.activeElement;
      return `${value.slice(0, selectionStart)}|${value.slice(selectionStart)}`;
    });
  const isUnfinished = () => page.evaluate(() => document.activeElement.validity.badInput);
  const compose = (text) =>
    devtools.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    });
  const confirm = (text) => devtools.send('Input.insertText', { text });
  async function press(id, ...keys) {
    await page.focus(`#${id}`);
    for (const key of keys) await page.keyboard.press(key);
  }
  const enterMiddle = (id) => press(id, 'End', 'ArrowLeft', 'ArrowLeft');

  for (const id of ['text', 'notes']) {
    it(`keeps the caret when typing in the middle of #${id}, and echoes nothing`, async () => {
      await enterMiddle(id);
      await page.keyboard.type('xy');
      assert.equal(await shown(), 'abxy|cd');
      assert.deepEqual(await heard(id), ['abcd', 'abxcd', 'abxycd']);
    });
  }

  it("leaves the browser's undo working", async () => {
    await press('text', 'End', 'x', 'ControlOrMeta+z');
    assert.deepEqual(await heard('text'), ['abcd', 'abcdx', 'abcd']);
  });

  it('keeps the caret in an email field, which hides it from scripts', async () => {
    await press('email', 'a', 'd', 'ArrowLeft', 'b', 'c');
    assert.equal((await heard('email')).at(-1), 'abcd');
  });

  for (const id of ['conduit', 'behavior', 'subject']) {
    it(`corrects the field when a ${id} strips a typed digit, and keeps the caret`, async () => {
      await set(id, 'abcd');
      await enterMiddle(id);
      await page.keyboard.type('1');
      assert.equal(await shown(), 'ab|cd');
      await page.keyboard.type('x2y');
      assert.equal(await shown(), 'abxy|cd');
    });
  }

  it('sends an IME composition once, when it is confirmed', async () => {
    await enterMiddle('text');
    await compose('に');
    await compose('にほん');
    assert.equal(await shown(), 'abにほん|cd');
    assert.deepEqual(await heard('text'), ['abcd']);
    await confirm('日本');
    assert.equal(await shown(), 'ab日本|cd');
    assert.deepEqual(await heard('text'), ['abcd', 'ab日本cd']);
  });

  it('lets neither a new value nor a correction interrupt a composition', async () => {
    await enterMiddle('behavior');
    await compose('ni3');
    await set('behavior', 'other');
    // An interrupted composition would stay as text, and this one would be added to it.
    await compose('ni3hao');
    assert.equal(await shown(), 'abni3hao|cd');
    await confirm('你3好');
    assert.equal(await shown(), 'ab你好|cd');
  });

  it('shows the value that came during a composition that is cancelled', async () => {
    await enterMiddle('text');
    await compose('に');
    await set('text', 'other');
    await compose('');
    assert.equal(await page.inputValue('#text'), 'other');
    assert.deepEqual(await heard('text'), ['abcd', 'other']);
  });

  it('gives null for an empty number field', async () => {
    await press('amount', 'End', 'Backspace');
    assert.deepEqual(await heard('amount'), [5, null]);
  });

  it('does not overwrite a half-typed number', async () => {
    await press('amount', 'End', 'Backspace');
    for (const key of '-1.05') {
      await page.keyboard.type(key);
      // As a store does, the model repeats itself.
      await set('amount', (await heard('amount')).at(-1));
    }
    assert.equal(await page.inputValue('#amount'), '-1.05');
    assert.equal((await heard('amount')).at(-1), -1.05);
  });

  it('lets a minus stand in a field whose model makes null 0, until it is left', async () => {
    await press('count', 'ControlOrMeta+a', '-', '7');
    assert.equal(await page.inputValue('#count'), '-7');
    await press('count', 'ControlOrMeta+a', '-');
    assert.equal(await isUnfinished(), true);
    await page.keyboard.press('Tab');
    assert.equal(await page.inputValue('#count'), '0');
  });

  it('clears a half-typed number that was left, when the model is reset', async () => {
    await press('amount', 'ControlOrMeta+a', '-', 'Tab');
    await set('amount', null);
    await page.focus('#amount');
    assert.equal(await isUnfinished(), false);
  });

  it('keeps the rest of a date while one part is typed again', async () => {
    await press('day', 'Backspace');
    await set('day', '');
    await page.keyboard.type('03');
    assert.match((await heard('day')).at(-1), /^2030-(03-15|01-03)$/);
  });

  it('ticks a checkbox with the space bar', async () => {
    await press('agree', 'Space', 'Space');
    assert.deepEqual(await heard('agree'), [false, true, false]);
  });

  it('moves through a radio group with the arrows, and back when the model refuses', async () => {
    const checked = () => page.getAttribute('[name=size]:checked', 'id');
    await press('size1', 'ArrowDown');
    assert.deepEqual(await heard('size'), [1, 2]);
    await set('size', 1);
    assert.equal(await checked(), 'size1');
    await page.click('#size3');
    assert.equal(await checked(), 'size2');
  });

  it('selects the value among options that arrive after it, and takes a key', async () => {
    await set('cities', ['Cairo', 'Lima', 'Oslo']);
    await page.waitForSelector('#city option', { state: 'attached' });
    assert.equal(await page.inputValue('#city'), 'Lima');
    await press('city', 'ArrowDown');
    assert.deepEqual(await heard('city'), ['Lima', 'Oslo']);
  });

  it('takes a choice from a select that has its own button, in a form that hears of input', async () => {
    await page.click('#styled');
    await page.click('#styled option:text("b")');
    assert.deepEqual(await heard('styled'), ['a', 'b']);
    await set('styled', 'a');
    assert.equal(await page.textContent('#styled selectedcontent'), 'a');
  });
});
