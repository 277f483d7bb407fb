// [rxModel] on the controls of Material and the CDK that material.test.mjs leaves out.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { eventually } from '../kit/eventually.mjs';

const click = (selector) => (page) => page.click(selector);
const fill = (selector, text) => (page) => page.fill(selector, text);
const press = (selector, key) => (page) => page.press(selector, key);
const day = (date, hours = 0) => new Date(2030, 0, date, hours);

/**
 * For each model: a value to give it; a selector, with the value of the field if it is one, that
 * shows that value; what the user then does; and what the model gets from that.
 */
const FIELDS = {
  toggle: ['a', ['#toggle [aria-checked=true]:has-text("a")'], click('#toggle :text("b")'), 'b'],
  chips: ['a', ['#chips [aria-selected=true]:has-text("a")'], click('#chips :text("b")'), 'b'],
  list: [
    ['a'],
    ['#list [aria-selected=true]:has-text("a")'],
    click('#list :text("b")'),
    ['a', 'b'],
  ],
  listbox: [
    ['a'],
    ['#listbox [aria-selected=true]:text("a")'],
    click('#listbox :text("b")'),
    ['b'],
  ],
  many: [
    ['a'],
    ['#many .mat-mdc-select-value:has-text("a")'],
    (page) => page.click('#many mat-select').then(() => page.click('mat-option:has-text("b")')),
    ['a', 'b'],
  ],
  native: [
    'a',
    ['#native:has(.mdc-floating-label--float-above) select', 'a'],
    (page) => page.selectOption('#native select', 'b'),
    'b',
  ],
  notes: [
    'a\nb\nc\nd\ne',
    [
      '#notes:has(.mdc-floating-label--float-above) textarea[style*="height: 120px"]',
      'a\nb\nc\nd\ne',
    ],
    fill('#notes textarea', 'b'),
    'b',
  ],
  amount: [
    0,
    ['#amount:has(.mdc-floating-label--float-above) input', '0'],
    fill('#amount input', '2'),
    2,
  ],
  time: [day(1, 9), ['#time input', '9:00 AM'], fill('#time input', '10:00 AM'), day(1, 10)],
  start: [day(2), ['#start', '1/2/2030'], fill('#start', '1/3/2030'), day(3)],
  end: [day(8), ['#end', '1/8/2030'], fill('#end', '1/9/2030'), day(9)],
  low: [20, ['#low', '20'], press('#low', 'ArrowRight'), 21],
  high: [80, ['#high', '80'], press('#high', 'ArrowLeft'), 79],
};

export function fields(getPage) {
  for (const [beside, search] of [
    ['alone', '?fields'],
    ['beside the forms modules', '?fields&forms'],
  ]) {
    it(`each goes both ways with no echo, ${beside}`, async () => {
      const page = getPage();
      await page.goto(new URL(search, page.url()).href);
      await page.waitForSelector('#high');
      for (const [name, [written, [selector, text], use, entered]] of Object.entries(FIELDS)) {
        await page.evaluate(([name, value]) => window.models[name].next(value), [name, written]);
        await page.waitForSelector(selector);
        // Some controls write their field in a later render.
        const shown = async () => (await page.inputValue(selector)).replace('\u202f', ' ');
        if (text) await eventually(async () => assert.equal(await shown(), text));
        await use(page);
        const heard = await page.evaluate((name) => window.heard[name].slice(1), name);
        assert.deepEqual({ [name]: heard }, { [name]: [written, entered] });
        await page.keyboard.press('Escape');
      }
    });
  }
}
