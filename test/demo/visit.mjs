import assert from 'node:assert/strict';
import { STATUS_CODES } from 'node:http';
import { createHandler } from '../../demo/server/handler.mjs';
import { listen } from '../../demo/server/listen.mjs';
import { eventually, PATIENCE } from '../kit/eventually.mjs';
import { openPage } from '../kit/site.mjs';
import { Wire } from './wire.mjs';

export { eventually };

/**
 * Gives a test a blank page and a demo server of its own, which serves the app in `folder`.
 *
 * The test fails if the console had an error or a warning. The one exception is Chromium's own line
 * for a refused request, which no page can silence: once for each refusal that the server sent, or any for a
 * network that the test has cut.
 */
export async function visit(t, { browser, folder }, { catalog } = {}) {
  const wire = new Wire(createHandler({ folder, catalog }));
  let hasCut = false;
  let server = await listen(wire.handler, 0);
  const { page, problems } = await openPage(browser);
  page.setDefaultTimeout(PATIENCE);

  t.after(async () => {
    await page.close();
    server.close();
    for (const status of wire.refusals) {
      const line = `Failed to load resource: the server responded with a status of ${status} (${STATUS_CODES[status]})`;
      if (problems.includes(line)) problems.splice(problems.indexOf(line), 1);
    }
    const isExpected = (line) => hasCut && line.startsWith('Failed to load resource: net::');
    assert.deepEqual(
      problems.filter((line) => !isExpected(line)),
      [],
    );
  });

  return {
    page,
    wire,
    open: (path) => page.goto(server.url + path),
    /** Stops the server, and gives the function that starts a new one on its port. */
    stopServer() {
      hasCut = true;
      server.close();
      const { port } = new URL(server.url);
      return async () => (server = await listen(createHandler({ folder, catalog }), Number(port)));
    },
    /** The next write reaches the server, and its answer never arrives. */
    async loseAnswer() {
      hasCut = true;
      await page.route('**/api/**', async function lose(route) {
        if (route.request().method() === 'GET') return route.continue();
        await route.fetch();
        await route.abort();
        await page.unroute('**/api/**', lose);
      });
    },
  };
}

/** Waits until the visible text of `locator` is `expected`, a string or a pattern. */
export function shows(locator, expected) {
  return eventually(async () => {
    const texts = await locator.filter({ visible: true }).allInnerTexts();
    const text = texts.join(' ').replace(/\s+/g, ' ').trim();
    (expected instanceof RegExp ? assert.match : assert.equal)(text, expected);
  });
}

/** Waits until the text of `locator` is no longer what it is now. */
export async function changes(locator) {
  const before = await locator.innerText();
  await eventually(async () => assert.notEqual(await locator.innerText(), before));
}

/** Presses Tab until `locator` has the focus. */
export async function tabTo(locator, key = 'Tab') {
  await locator.waitFor();
  for (let presses = 0; presses < 30; presses++) {
    if (await locator.evaluate((element) => element === document.activeElement)) return;
    await locator.page().keyboard.press(key);
  }
  assert.fail(`The keyboard does not reach ${locator}`);
}

/** Stops the page's clock, which must have been installed, so that only `runFor` moves it. */
export async function stopClock(page) {
  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 600_000);
}

/** Makes a round trip, so that the server has heard of what the page sent before. */
export function roundTrip(page) {
  return page.evaluate(() => fetch('/').then((response) => response.text()));
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
