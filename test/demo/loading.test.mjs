// Loading with `HttpClient` against the demo's server, from an app that installs the library.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { launchChromium } from '../../scripts/browser.mjs';
import { createApp } from '../kit/app.mjs';
import { button, eventually, roundTrip, shows, stopClock, visit } from './visit.mjs';

const SEARCH = '/api/search';
const MACHINE = '/api/machine';
const catalog = ['red', 'rose', 'ruby', 'teal'].map((name) => ({ kind: '', code: '', name }));
let app, browser;

before(async () => {
  app = await createApp({ from: join(import.meta.dirname, 'fixture') });
  await app.run('ng build');
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  app?.remove();
});

/** `prepare` sets the wire up before the page loads. */
async function start(t, path, prepare) {
  const { page, wire, open } = await visit(t, { browser, folder: app.output }, { catalog });
  prepare?.(wire);
  await page.clock.install();
  await open(path);
  return {
    page,
    wire,
    text: page.locator('p'),
    press: (name) => button(page, name).click(),
    reported: () => page.evaluate(() => window.reported),
  };
}

describe('loadable', () => {
  it('makes one request for three bindings, and none for a late one', async (t) => {
    const { wire, text, press } = await start(t, '/shared');
    await shows(text, 'red red red');
    await press('Late');
    await shows(text, 'red red red red');
    assert.equal(wire.to(SEARCH).length, 1);
  });

  it('cancels its request when the last binding leaves, and no sooner', async (t) => {
    const { page, wire, press } = await start(t, '/shared', (wire) => wire.hold(SEARCH));
    const states = () => wire.to(SEARCH).map(({ state }) => state);
    await press('Late');
    await page.locator('#late').waitFor({ state: 'attached' });
    await press('Hide');
    await page.locator('#let').waitFor({ state: 'detached' });
    await roundTrip(page);
    await eventually(() => assert.deepEqual(states(), ['open']));
    await press('Late');
    await eventually(() => assert.deepEqual(states(), ['aborted']));
  });

  it('leaves the old value up under keep, and only there', async (t) => {
    const { page, wire, text, press } = await start(t, '/shared');
    await shows(text, 'red red red');
    const release = wire.hold(SEARCH);
    await press('Next');
    await shows(text, 'red');
    await shows(page.locator('#let'), 'red');
    release();
    await shows(text, 'rose rose rose');
  });

  it('reports a failure once, and repeats that request from a template', async (t) => {
    const { wire, text, press, reported } = await start(t, '/shared');
    await shows(text, 'red red red');
    wire.refuse(SEARCH, 500);
    await press('Next');
    await press('Retry');
    await shows(text, 'rose rose rose');
    const pages = wire.to(SEARCH).map(({ params }) => params.page);
    assert.deepEqual(pages, ['1', '2', '2']);
    assert.deepEqual(await reported(), ['500']);
  });
});

describe('pagedSearch with no total', () => {
  it('ends on a short page, and on no results', async (t) => {
    const { page, text, press } = await start(t, '/uncounted');
    await page.getByRole('textbox').fill('r');
    await shows(text, 'page 1, 2 items, more');
    await press('Next');
    await shows(text, 'page 2, 1 items, end');
    await page.getByRole('textbox').fill('x');
    await shows(text, 'page 1, 0 items, end');
  });

  it('comes back to an exactly full last page once the next proves empty', async (t) => {
    const { text, press } = await start(t, '/uncounted');
    await press('Next');
    await shows(text, 'page 2, 2 items, more');
    await press('Next');
    await shows(text, 'page 2, 2 items, end');
  });

  it('takes the null of a cleared control for the empty query', async (t) => {
    const { page, wire, text, press } = await start(t, '/uncounted');
    await page.getByRole('textbox').fill('teal');
    await shows(text, 'page 1, 1 items, end');
    await press('Clear');
    await shows(text, 'page 1, 2 items, more');
    assert.equal(wire.to(SEARCH).at(-1).params.q, '');
  });

  it('refuses a bad page or size, and stays as it was', async (t) => {
    const { wire, text, press, reported } = await start(t, '/uncounted');
    await shows(text, 'page 1, 2 items, more');
    await press('Bad page');
    await press('Bad size');
    await press('Next');
    await shows(text, 'page 2, 2 items, more');
    assert.equal(wire.to(SEARCH).length, 2);
    assert.match(
      (await reported()).join('\n'),
      /^RXF\d+: the page is 1\.5.*\nRXF\d+: the page size is "0"/,
    );
  });
});

describe('retryWithBackoff', () => {
  const attempts = (page) => page.evaluate(() => window.attempts);

  /** Stops the clock while the first attempt is out, then has it refused with `headers`. */
  async function refusedOnce(t, status, headers) {
    const started = await start(t, '/backoff');
    const { page, wire, press } = started;
    const refuse = wire.hold(MACHINE, 1, { status, headers });
    await press('Load');
    await eventually(() => assert.equal(wire.to(MACHINE).length, 1));
    await stopClock(page);
    refuse();
    await eventually(async () => assert.deepEqual(await attempts(page), { sent: 1, failed: 1 }));
    return started;
  }

  for (const [form, status, headers] of [
    ['seconds', 429, { 'retry-after': '120' }],
    [
      'a date',
      503,
      { 'retry-after': 'Tue, 01 Jan 2030 12:02:00 GMT', date: 'Tue, 01 Jan 2030 12:00:00 GMT' },
    ],
  ]) {
    it(`waits for a Retry-After in ${form}`, async (t) => {
      const { page, text } = await refusedOnce(t, status, headers);
      await page.clock.runFor(119_000);
      assert.equal((await attempts(page)).sent, 1);
      await page.clock.runFor(2000);
      assert.equal((await attempts(page)).sent, 2);
      await page.clock.resume();
      await shows(text, `Node ${process.versions.node}`);
    });
  }

  it('stops when its binding leaves', async (t) => {
    const { page, press } = await refusedOnce(t, 503, { 'retry-after': '120' });
    await press('Leave');
    await page.clock.runFor(200_000);
    assert.equal((await attempts(page)).sent, 1);
  });

  it('gives up with the last error', async (t) => {
    const { wire, text, press, reported } = await start(t, '/backoff');
    for (const status of [500, 502, 504]) wire.refuse(MACHINE, status);
    await press('Load');
    await shows(text, 'gave up on 504');
    assert.equal(wire.to(MACHINE).length, 3);
    assert.deepEqual(await reported(), ['504']);
  });

  it('does not retry a 404', async (t) => {
    const { wire, text, press } = await start(t, '/backoff');
    await press('Load nothing');
    await shows(text, 'gave up on 404');
    assert.equal(wire.to('/api/nothing').length, 1);
  });
});

describe('poll', () => {
  /** The fixture's `every`, which only the test's clock can make pass. */
  const EVERY = 600_000;

  it('sends nothing while a request is out, and lets the app become stable', async (t) => {
    const { page, wire, text } = await start(t, '/polling');
    await shows(text, '1 answers');
    await page.evaluate(() => window.app.whenStable());

    const release = wire.hold(MACHINE);
    for (let i = 0; i < 4; i++) await page.clock.fastForward(EVERY);
    await roundTrip(page);
    release();
    await shows(text, '2 answers');
    assert.equal(wire.to(MACHINE).length, 2);
    await page.clock.fastForward(EVERY);
    await shows(text, '3 answers');
  });

  it('starts again on a retry after a failure', async (t) => {
    const { page, wire, text, press, reported } = await start(t, '/polling');
    await shows(text, '1 answers');
    wire.refuse(MACHINE, 500);
    await page.clock.fastForward(EVERY);
    await press('Retry');
    await shows(text, '2 answers');
    await page.clock.fastForward(EVERY);
    await shows(text, '3 answers');
    assert.deepEqual(await reported(), ['500']);
  });
});
