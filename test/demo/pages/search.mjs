import assert from 'node:assert/strict';
import { it } from 'node:test';
import { button, eventually, roundTrip, shows, stopClock, tabTo, visit } from '../visit.mjs';
import { fault, link, reports } from './parts.mjs';

const SEARCH = '/api/search';
const shirts = (length) =>
  Array.from({ length }, (_, i) => ({ kind: 'shirt', code: `S${i + 1}`, name: `No. ${i + 1}` }));

export function search(demo) {
  async function start(t, path, catalog) {
    const { page, wire, open } = await visit(t, demo, { catalog });
    await page.clock.install();
    await open(path);
    const status = page.locator('.summary').getByRole('status');
    await status.waitFor();
    return {
      page,
      wire,
      status,
      box: page.getByRole('searchbox'),
      names: page.getByRole('rowheader'),
      asked: () => wire.to(SEARCH).map(({ params }) => `${params.q}:${params.page}`),
      isAt: (query) => eventually(() => assert.equal(new URL(page.url()).search, query)),
    };
  }
  const isOff = async (page, name) =>
    (await button(page, name).getAttribute('aria-disabled')) === 'true';

  it('finds each kind of Intl data, whatever the case and accents', async (t) => {
    const { page, box } = await start(t, '/search');
    const rows = page.locator('tbody tr');
    for (const [query, row] of [
      ['TOKYO', 'Tokyo Asia/Tokyo time zone'],
      ['cote d', 'Côte d’Ivoire CI region'],
      ['swahili', 'Swahili sw language'],
      ['jpy', 'Japanese Yen JPY currency'],
    ]) {
      await box.fill(query);
      await shows(rows, row);
    }
  });

  it('makes one request for a typed word', async (t) => {
    const { page, box, status, asked } = await start(t, '/search', shirts(3));
    await stopClock(page);
    for (const letter of 'shirt') {
      await box.press(letter);
      await page.clock.runFor(200);
    }
    await page.clock.resume();
    await eventually(() => assert.deepEqual(asked(), [':1', 'shirt:1']));
    await shows(status, 'Page 1 · 3 found');
  });

  it('aborts the request for an old query, and leaves the old page up meanwhile', async (t) => {
    const { page, wire, box, names } = await start(t, '/search', shirts(3));
    const release = wire.hold(SEARCH, 1);
    await box.fill('S1');
    await eventually(() => assert.equal(wire.to(SEARCH).length, 2));
    await shows(page.locator('[aria-busy=true]').getByRole('rowheader'), 'No. 1 No. 2 No. 3');

    await box.fill('S2');
    await shows(names, 'No. 2');
    await eventually(() => assert.equal(wire.to(SEARCH)[1].state, 'aborted'));
    release();
    await roundTrip(page);
    await shows(names, 'No. 2');
  });

  it('recovers from a 500 with the next query', async (t) => {
    const { page, box, names } = await start(t, '/search', shirts(3));
    await fault(page, 'Failing').check();
    await box.fill('S1');
    await shows(page.getByRole('alert'), /answered 500/);
    await shows(reports(page), /^[\d:]+ The server answered 500\. The Failing switch is on\.$/);

    await fault(page, 'Failing').uncheck();
    await box.fill('S2');
    await shows(names, 'No. 2');
    await shows(page.getByRole('alert'), '');
  });

  it('keeps a failed query through a reload, and repeats it on Enter', async (t) => {
    const { page, wire, box, names } = await start(t, '/search', shirts(3));
    for (const ask of [() => box.fill('S2'), () => page.reload()]) {
      wire.refuse(SEARCH, 500);
      await ask();
      await shows(page.getByRole('alert'), /answered 500/);
    }
    await box.press('Enter');
    await shows(names, 'No. 2');
  });

  it('shows the top of the next page on a phone', async (t) => {
    const { page, names, status } = await start(t, '/search?size=25', shirts(60));
    await page.setViewportSize({ width: 375, height: 667 });
    await button(page, 'Next').click();
    await shows(status, 'Page 2 · 60 found');
    const { y } = await names.first().boundingBox();
    assert.ok(y > 0 && y < 667, `The first row is at ${y}`);
  });

  it('fits a phone: one line of links, and Retry in place of the old results', async (t) => {
    const { page, wire, box, names } = await start(t, '/search', shirts(25));
    await page.setViewportSize({ width: 375, height: 667 });
    const tops = await page
      .locator('nav[aria-label=Pages] a')
      .evaluateAll((links) => links.map(({ offsetTop }) => offsetTop));
    assert.equal(new Set(tops).size, 1);

    wire.refuse(SEARCH, 500);
    await box.fill('S1');
    const { y, height } = await button(page, 'Retry').boundingBox();
    assert.ok(y >= 0 && y + height <= 667, `Retry is at ${y}`);
    assert.equal(await names.count(), 0);
  });

  it('pages by keyboard, and retries just the page that failed', async (t) => {
    const { page, wire, status, asked } = await start(t, '/search', shirts(25));
    wire.refuse(SEARCH, 500);
    await tabTo(button(page, 'Next'));
    await page.keyboard.press('Enter');
    await tabTo(button(page, 'Retry'));
    await page.keyboard.press('Enter');
    await shows(status, 'Page 2 · 25 found');
    await tabTo(button(page, 'Previous'));
    await page.keyboard.press('Enter');
    await shows(status, 'Page 1 · 25 found');
    assert.deepEqual(asked(), [':1', ':2', ':2', ':1']);
  });

  it('has no next page after an exactly full last one, nor on no results', async (t) => {
    const { page, box, status, asked } = await start(t, '/search', shirts(20));
    assert.deepEqual([await isOff(page, 'Previous'), await isOff(page, 'Next')], [true, false]);
    await button(page, 'Next').click();
    await shows(status, 'Page 2 · 20 found');
    assert.deepEqual([await isOff(page, 'Previous'), await isOff(page, 'Next')], [false, true]);

    await button(page, 'Next').press('Enter');
    await box.fill('socks');
    await shows(status, 'Nothing matches “socks”.');
    assert.equal(await button(page, 'Next').count(), 0);
    assert.deepEqual(asked(), [':1', ':2', 'socks:1']);
  });

  it('loses no quick click, and never runs past the last page', async (t) => {
    const { page, wire, status } = await start(t, '/search', shirts(55));
    for (const [clicks, expected] of [
      [3, 4],
      [9, 6],
    ]) {
      const release = wire.hold(SEARCH, clicks);
      await button(page, 'Next').click({ clickCount: clicks });
      release();
      await shows(status, `Page ${expected} · 55 found`);
    }
    assert.equal(Math.max(...wire.to(SEARCH).map(({ params }) => params.page)), 6);
  });

  it('moves to the last page when the total shrinks', async (t) => {
    const catalog = shirts(50);
    const { page, names, status, isAt } = await start(t, '/search?page=4', catalog);
    catalog.length = 12;
    await button(page, 'Next').click();
    await shows(status, 'Page 2 · 12 found');
    await shows(names, 'No. 11 No. 12');
    await isAt('?page=2');
  });

  it('sends odd characters unchanged, and shows them as text', async (t) => {
    const query = `a&b=c #d+e %20 "f" 'g' <img src=x> é 👕`;
    const { page, wire, box, status } = await start(t, '/search', shirts(3));
    await box.fill(query);
    await shows(status, `Nothing matches “${query}”.`);
    assert.equal(wire.to(SEARCH).at(-1).params.q, query);

    await eventually(() => assert.equal(new URL(page.url()).searchParams.get('q'), query));
    await page.reload();
    await shows(status, `Nothing matches “${query}”.`);
  });

  it('keeps the query, page and size in the URL', async (t) => {
    const path = '/search?q=shirt&page=2&size=25';
    const { page, box, names, status, asked, isAt } = await start(t, path, shirts(60));
    await shows(names.first(), 'No. 26');
    assert.equal(await box.inputValue(), 'shirt');

    await page.getByLabel('Page size').selectOption('50');
    await isAt('?q=shirt&size=50');
    await shows(names.last(), 'No. 50');
    assert.deepEqual(asked(), ['shirt:2', 'shirt:1']);

    await link(page, 'Search').click();
    await shows(names.last(), 'No. 10');
    await page.goBack();
    await shows(names.last(), 'No. 50');
    await shows(status, 'Page 1 · 60 found');
    assert.equal(await box.inputValue(), 'shirt');
  });

  it('starts on page 1 when the URL has nonsense', async (t) => {
    const { status, isAt } = await start(t, '/search?page=-1.5&size=lots', shirts(30));
    await shows(status, 'Page 1 · 30 found');
    await isAt('');
  });

  it('keeps the query and the page size when the mode changes during a slow search', async (t) => {
    const { page, wire, box, status, isAt } = await start(t, '/search', shirts(30));
    wire.hold(SEARCH, 1);
    await page.getByLabel('Page size').selectOption('25');
    await box.fill('shirt');
    await link(page, 'Endless list').click();
    await shows(status, '25 shown · 30 found');
    await isAt('?q=shirt&size=25');
    assert.equal(await box.inputValue(), 'shirt');
  });

  it('loads an endless list by cursors, with no item lost or doubled by a failed page', async (t) => {
    const AFTER = '/api/search/after';
    const catalog = shirts(25);
    const { page, wire, names, status, isAt } = await start(t, '/search?q=shirt&page=2', catalog);
    await page.setViewportSize({ width: 1280, height: 400 });
    await link(page, 'Endless list').click();
    await shows(status, '10 shown · 25 found');
    await isAt('?q=shirt');

    wire.refuse(AFTER, 500);
    await status.scrollIntoViewIfNeeded();
    await button(page, 'Retry').click();
    await shows(status, '20 shown · 25 found');
    await status.scrollIntoViewIfNeeded();
    await shows(names, catalog.map(({ name }) => name).join(' '));
    assert.equal(await button(page, 'Load more').count(), 0);
    const cursors = wire.to(AFTER).map(({ params }) => params.cursor);
    assert.deepEqual(cursors, [undefined, 'shirt:S10', 'shirt:S10', 'shirt:S20']);
  });
}
