// The packed library inside Angular Material. It is a development build, so NG0100 would show.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { beforeEach, describe, it } from 'node:test';
import { createApp } from '../kit/app.mjs';
import { expectTexts } from '../kit/texts.mjs';
import { visitApp } from '../kit/visit.mjs';
import { boundaries } from './material-boundaries.mjs';
import { fields } from './material-fields.mjs';
import { hosts } from './material-hosts.mjs';

const MATERIAL = '22.3.2';
const APP = {
  from: join(import.meta.dirname, 'fixtures/material'),
  extras: { '@angular/cdk': MATERIAL, '@angular/material': MATERIAL },
  build: { optimization: false, styles: ['@angular/material/prebuilt-themes/azure-blue.css'] },
};

describe('Angular Material', () => {
  let page;

  visitApp(
    () => createApp(APP),
    (opened) => (page = opened),
  );
  beforeEach(async () => assert.ok(await page.evaluate(() => !!window.ng), 'a development build'));

  const shows = (selector, ...texts) => expectTexts(page, selector, texts);
  const emit = (name, value) =>
    page.evaluate(
      ([name, value]) => (window.app[name] ?? window.controls[name]).next(value),
      [name, value],
    );
  const model = (name) => page.evaluate((name) => window.controls[name].value, name);

  it('a select follows the options of a @for inside *rxLet, closed and open', async () => {
    await emit('fruits', ['apple', 'pear']);
    await shows('#fruit', 'pear');
    await emit('fruits', ['apple']);
    await shows('#fruit', '');

    await page.click('#fruit');
    await shows('mat-option', 'apple');
    await emit('fruits', ['apple', 'fig', 'kiwi']);
    await shows('mat-option', 'apple', 'fig', 'kiwi');
    // Keys move through the select's own query, not through the DOM.
    await page.keyboard.press('End');
    await page.keyboard.press('Enter');
    await shows('#fruit', 'kiwi');
  });

  it('a tab group follows the tabs of a @for inside *rxLet, and their labels', async () => {
    const tabs = (...pairs) =>
      emit(
        'tabs',
        pairs.map(([id, label]) => ({ id, label })),
      );
    await tabs([1, 'One'], [2, 'Two']);
    await shows('[role=tab]', 'One', 'Two');
    await tabs([1, 'Uno'], [2, 'Two']);
    await shows('[role=tab]', 'Uno', 'Two');
    await tabs([3, 'Three'], [1, 'Uno']);
    await shows('[role=tab]', 'Three', 'Uno');

    await page.click('[role=tab]:has-text("Three")');
    await shows('.mat-mdc-tab-body-active', 'Three: calm');
    await emit('news', 'storm');
    await shows('.mat-mdc-tab-body-active', 'Three: storm');
  });

  it("push updates a table's rows, and its header and cell templates", async () => {
    await shows('th, td', 'calm', 'gold 0', 'tin 0');
    await page.evaluate(() => window.app.rows.value[1].price.next('tin 1'));
    await shows('th, td', 'calm', 'gold 0', 'tin 1');
    await emit('news', 'storm');
    await shows('th', 'storm');

    const observed = await page.evaluateHandle(() => {
      const [gold, tin] = window.app.rows.value;
      window.app.rows.next([tin, window.row('zinc')]);
      return () => gold.price.observed;
    });
    await shows('td', 'tin 1', 'zinc 0');
    assert.equal(await observed.evaluate((read) => read()), false);
  });

  it("push and *rxLet update a dialog's template, and end when it closes", async () => {
    await page.click('#open');
    await shows('mat-dialog-content p', 'first', 'let first');
    await emit('alerts', 'second');
    await shows('mat-dialog-content p', 'second', 'let second');
    await page.click('#close');
    await page.waitForFunction(() => !window.app.alerts.observed);
  });

  it('a virtual scroll gives each recycled view the source of its new line', async () => {
    const showsLine = async (text) => {
      await page.waitForSelector(`.line b:text-is("${text}")`);
      await page.waitForSelector(`.line i:text-is("${text}")`);
    };
    const scrollTo = (top) =>
      page.$eval('cdk-virtual-scroll-viewport', (element, top) => element.scrollTo({ top }), top);
    await page.evaluate(() => {
      window.all = Array.from({ length: 1000 }, (_, index) => window.row(`line${index}`));
      window.app.lines.next(window.all);
    });
    await showsLine('line0 0');
    await scrollTo(500 * 20);
    await showsLine('line500 0');
    await page.evaluate(() =>
      [0, 500].forEach((index) => window.all[index].price.next(`new${index}`)),
    );
    await showsLine('new500');

    const live = await page.evaluate(() =>
      window.all.filter(({ price }) => price.observed).map(({ price }) => price.value),
    );
    const shown = await page.locator('.line b').allInnerTexts();
    assert.ok(shown.length < 40 && !shown.includes('new0'), `shown: ${shown}`);
    assert.deepEqual(
      live.filter((text) => shown.includes(text)),
      shown,
    );
    // The viewport keeps up to 20 spare views alive.
    assert.ok(live.length <= shown.length + 20, `subscribed: ${live}`);
    await scrollTo(0);
    await showsLine('new0');
  });

  describe('with [rxModel]', models);

  describe('with [rxModel] on the other controls', () => fields(() => page));

  describe('with [rxModel] and the forms modules', () => {
    beforeEach(async () => {
      await page.evaluate(() => window.app.withForms.set(true));
      await page.waitForSelector('app-controls-with-forms');
    });
    models();
  });

  function models() {
    it('an input floats its label, is corrected in place, and keeps its own disabled', async () => {
      await shows('#name .mdc-floating-label--float-above');
      await emit('name', 'ad');
      await shows('#name .mdc-floating-label--float-above', 'Name');
      await page.focus('#name input');
      for (const key of ['End', 'ArrowLeft', 'b', '1', 'c']) await page.keyboard.press(key);
      await shows('#name input, #locked', 'abcd', 'abcd');
      assert.equal(await page.isDisabled('#locked'), true);
    });

    it('a select shows its value among options that come later, and takes a choice', async () => {
      await emit('cities', ['Cairo', 'Lima', 'Oslo']);
      await shows('#city', 'Lima');
      await page.press('#city', 'ArrowDown');
      assert.equal(await model('city'), 'Oslo');
      await emit('city', 'Cairo');
      await shows('#city', 'Cairo');
    });

    it('an autocomplete gives typed text, then the chosen option', async () => {
      await page.locator('#pet').pressSequentially('pa');
      assert.equal(await model('pet'), 'pa');
      await page.click('mat-option');
      await shows('#pet', 'parrot');
      assert.equal(await model('pet'), 'parrot');
    });

    it('a date picker gives dates, and does not reformat what is being typed', async () => {
      await shows('#day', '1/15/2030');
      await page.press('#day', 'ControlOrMeta+a');
      await page.keyboard.type('02/03/2031');
      await shows('#day', '02/03/2031');
      assert.deepEqual(
        await page.evaluate(() => window.controls.day.value.toDateString()),
        'Mon Feb 03 2031',
      );
    });

    it('a checkbox and a toggle share a model', async () => {
      await page.press('mat-checkbox input', 'Space');
      await page.waitForSelector('[role=switch][aria-checked=true]');
      await page.press('[role=switch]', 'Space');
      await page.waitForSelector('mat-checkbox input:not(:checked)', { state: 'attached' });
      assert.equal(await model('agree'), false);
    });

    it('a radio group goes both ways', async () => {
      await shows('.mat-mdc-radio-checked', 'Small');
      await page.press('mat-radio-button input:checked', 'ArrowDown');
      assert.equal(await model('size'), 2);
      await emit('size', 1);
      await shows('.mat-mdc-radio-checked', 'Small');
    });

    it('a slider is put back when the model caps it', async () => {
      await shows('mat-slider input', '9');
      for (let step = 0; step < 3; step++) await page.press('mat-slider input', 'ArrowRight');
      await shows('mat-slider input', '10');
      assert.equal(await model('volume'), 10);
    });
  }

  describe('under a boundary', () => boundaries(() => page));
  describe('around a boundary', () => hosts(() => page));
});
