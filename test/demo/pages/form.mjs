import assert from 'node:assert/strict';
import { it } from 'node:test';
import { button, changes, eventually, roundTrip, shows, tabTo, visit } from '../visit.mjs';
import { card, fault, link, reports } from './parts.mjs';

export function form(demo) {
  const field = (page, name) => page.getByLabel(name, { exact: true });
  const summary = (page) => card(page, 'Summary').locator('dl').first();
  const outcome = (page) => card(page, 'Summary').locator('.outcome');
  const hint = (page) => card(page, 'Order').getByRole('status');

  it('is filled in and sent by keyboard', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    const { keyboard } = page;
    await open('/form');
    await shows(summary(page), 'Buy 25 t of Cocoa Port NLRTM Reference – Insured No');
    await changes(page.locator('.total dd'));

    await tabTo(field(page, 'Buy'));
    for (const key of ['ArrowRight', 'Tab', 'ArrowDown', 'Tab']) await keyboard.press(key);
    await keyboard.type('40');
    for (const key of ['Tab', 'ArrowRight']) await keyboard.press(key);
    for (const text of ['s-g 1sin', '<b>June</b>', ' ']) {
      await keyboard.press('Tab');
      await keyboard.type(text);
    }
    await shows(summary(page), 'Sell 41 t of Coffee Port SGSIN Reference <b>June</b> Insured Yes');
    assert.equal(await field(page, 'Tonnes').inputValue(), '41');
    assert.equal(await field(page, 'Port').inputValue(), 'SGSIN');

    await shows(hint(page), 'Ready to send.');
    const release = wire.hold('/api/orders');
    await tabTo(button(page, 'Place the order'));
    await keyboard.press('Enter');
    await button(page, 'Sending…').dblclick({ force: true });
    const refreshed = wire.hold('/api/receipts');
    release();
    await shows(outcome(page), /^“<b>June<\/b>” is placed, at [\d,]+\.\d\d\.$/);
    // The list is refreshed with no fallback.
    await eventually(() => assert.equal(wire.to('/api/receipts').length, 2));
    assert.equal(
      await page.locator('.receipts').ariaSnapshot(),
      '- list:\n  - listitem: None yet.',
    );
    assert.equal(await page.locator('.receipts').getAttribute('aria-busy'), null);
    refreshed();
    await shows(page.locator('.receipts'), '<b>June</b> 41 t of Coffee');
    assert.equal(wire.to('/api/orders').length, 1);
  });

  it('sends no order that has a problem, and says which', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    const problem = page.locator('#problem');
    await open('/form');
    const release = wire.hold('/api/reference');
    await field(page, 'Reference').fill('first');
    await shows(hint(page), 'Asking the server…');
    release();
    await shows(hint(page), 'That one is taken.');
    await shows(problem, /reference/);
    await field(page, 'Reference').press('Enter');

    await field(page, 'Reference').fill('second');
    await shows(problem, '');
    await field(page, 'Tonnes').clear();
    await shows(problem, /whole number of tonnes/);
    await field(page, 'Tonnes').press('Enter');

    await field(page, 'Tonnes').fill('3');
    await field(page, 'Tonnes').press('Enter');
    await shows(outcome(page), /“second” is placed/);
    assert.equal(wire.to('/api/orders').length, 1);
  });

  it('marks a bad field, and shows no total for bad tonnes', async (t) => {
    const { page, open } = await visit(t, demo);
    await open('/form');
    for (const [name, bad, good] of [
      ['Tonnes', '501', '5'],
      ['Port', 'NL', 'NLRTM'],
    ]) {
      await field(page, name).fill(bad);
      await field(page, name).and(page.locator('[aria-invalid=true]')).waitFor();
      await field(page, name).fill(good);
    }
    await field(page, 'Reference').fill('   ');
    await shows(page.locator('#problem'), 'Give a reference that is free.');
    await field(page, 'Tonnes').fill('-5');
    await shows(page.locator('.total dd'), '–');
  });

  it('sends the order as it was at Enter, though its reference is still being checked', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    await open('/form');
    wire.hold('/api/reference');
    await field(page, 'Reference').fill('first');
    await field(page, 'Reference').press('Enter');
    await shows(page.getByRole('alert'), '“first” is already placed.');

    const release = wire.hold('/api/orders');
    await field(page, 'Reference').fill('third');
    await field(page, 'Reference').press('Enter');
    await field(page, 'Reference').press('Backspace');
    release();
    await shows(page.locator('.receipts'), 'third 25 t of Cocoa');
    assert.equal(await field(page, 'Reference').inputValue(), 'thir');
  });

  it('retries an order whose answer was lost, also during a check, and places it once', async (t) => {
    const { page, wire, open, loseAnswer } = await visit(t, demo);
    await open('/form');
    wire.hold('/api/reference');
    await loseAnswer();
    await field(page, 'Reference').fill('second');
    await field(page, 'Reference').press('Enter');
    await button(page, 'Retry').click();
    await shows(outcome(page), /“second” is placed/);
    await shows(page.locator('.receipts'), 'second 25 t of Cocoa');
    await shows(page.getByRole('alert'), '');
  });

  it('names each order that has failed, and a retry places them all', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    await open('/form');
    const refuse = wire.hold('/api/orders', 2, { status: 500 });
    for (const reference of ['one', 'two']) {
      await field(page, 'Reference').fill(reference);
      await field(page, 'Reference').press('Enter');
    }
    await eventually(() => assert.equal(wire.to('/api/orders').length, 2));
    refuse();
    await shows(page.getByRole('alert'), /^Not placed: “one”, “two”/);
    await field(page, 'Reference').clear();
    await button(page, 'Retry').click();
    await shows(page.locator('.receipts'), /^((one|two) 25 t of Cocoa ?){2}$/);
  });

  it('tells of a refusal on another page, until the reference is changed', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    await open('/form');
    wire.hold('/api/reference');
    const release = wire.hold('/api/orders');
    await field(page, 'Reference').fill('first');
    await field(page, 'Reference').press('Enter');
    await link(page, 'List').click();
    release();
    await link(page, 'Show it').click();
    await shows(page.getByRole('alert'), '“first” is already placed.');
    await field(page, 'Reference').fill('free');
    await shows(page.getByRole('alert'), '');
    await page.goBack();
    await page.locator('main:focus').waitFor();
  });

  it('keeps the order through another page and a reload', async (t) => {
    const { page, open } = await visit(t, demo);
    await open('/form');
    await field(page, 'Tonnes').fill('7');
    await field(page, 'Reference').fill('second');
    await link(page, 'List').click();
    await page.reload();
    await link(page, 'Form').click();
    await shows(summary(page), 'Buy 7 t of Cocoa Port NLRTM Reference second Insured No');
    assert.equal(await field(page, 'Reference').inputValue(), 'second');
  });

  it('shows a refusal, and sends what the form shows on a retry', async (t) => {
    const { page, open } = await visit(t, demo);
    await open('/form');
    await field(page, 'Reference').fill('second');
    await shows(hint(page), 'Ready to send.');
    await fault(page, 'Failing').check();
    await button(page, 'Place the order').click();
    await shows(page.getByRole('alert'), /answered 500/);
    await shows(reports(page), /answered 500/);

    await fault(page, 'Failing').uncheck();
    await field(page, 'Tonnes').fill('7');
    await button(page, 'Retry').click();
    await shows(outcome(page), /“second” is placed/);
    await shows(page.locator('.receipts'), 'second 7 t of Cocoa');
  });

  it('places one order for two clicks, and on a phone shows the failure of the next in its place', async (t) => {
    const { page, wire, open } = await visit(t, demo);
    const place = button(page, 'Place the order');
    await page.setViewportSize({ width: 375, height: 667 });
    await open('/form');
    await field(page, 'Reference').fill('second');
    await place.click();
    await shows(page.locator('.receipts'), 'second 25 t of Cocoa');
    await place.click({ force: true });
    await roundTrip(page);
    await shows(outcome(page), /“second” is placed/);
    assert.equal(wire.to('/api/orders').length, 1);

    wire.refuse('/api/orders', 409);
    await field(page, 'Reference').fill('third');
    await place.click();
    await shows(outcome(page), '');
    const isPainted = (alert) => {
      const { x, y, width, height } = alert.getBoundingClientRect();
      return alert.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    };
    assert.ok(await page.getByRole('alert').evaluate(isPainted));
  });
}
