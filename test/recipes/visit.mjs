import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before } from 'node:test';
import { launchChromium } from '../../scripts/browser.mjs';
import { createApp } from '../kit/app.mjs';
import { eventually } from '../kit/eventually.mjs';
import { openPage, serve } from '../kit/site.mjs';
import { definePainted } from './painted.mjs';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const FIRST_SEED = Number(process.env.PROPERTY_SEED ?? 1);

/** Over HTTP/1.1 a browser has no more requests out to one host. */
const CONNECTIONS = 6;

/** One for each random walk. */
export const SEEDS = Array.from({ length: process.env.WALKS ?? 4 }, (_, at) => FIRST_SEED + at);

/** Each test has its own page and server, and mostly waits for frames. */
export const TOGETHER = { concurrency: 4 };

/**
 * Builds an app of `fixtures` for the tests of the calling file, with more `files`, and gives the function
 * that opens it. It is a development build, for Angular's checks, unless `PRODUCTION` is set.
 */
export function useApp(name, { files, ...parts }) {
  let app, browser;
  before(async () => {
    const build = { optimization: !!process.env.PRODUCTION };
    app = await createApp({ from: join(FIXTURES, name), build });
    const harness = readFileSync(join(FIXTURES, 'harness.ts'), 'utf8');
    for (const [file, code] of Object.entries({ ...files, harness }))
      app.write(`src/${file}.ts`, code);
    await app.run('ng build');
    browser = await launchChromium();
  });
  after(async () => {
    await browser?.close();
    app?.remove();
  });
  return (t, path) => visit(t, { app, browser, ...parts }, path);
}

/** Opens the app with a server of its own, signed in as ann. An error in the console fails the test. */
async function visit(t, { browser, app, Backend, readScreen }, path) {
  const backend = new Backend();
  const site = await serve(app.output, backend.routes);
  const { page, problems } = await openPage(browser);
  t.after(async () => {
    await page.close();
    site.close();
    const isRefusal = (line) => line.startsWith('Failed to load resource');
    assert.deepEqual(
      problems.filter((line) => !isRefusal(line)),
      [],
    );
  });
  await page.addInitScript(() => sessionStorage.setItem('token', 'ann'));
  await page.addInitScript(definePainted);
  await page.goto(site.url + path);
  await page.waitForFunction(() => window.go);

  /** Waits until the page has all that was answered, and the server all that was asked. */
  const settle = () =>
    eventually(async () => {
      const [before, open] = await page.evaluate(async () => {
        const before = [...window.openRequests];
        // A render, the observers of its sizes, and the fit that they ask for.
        for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
        return [before, [...window.openRequests]];
      });
      assert.deepEqual(open, before);
      const held = backend.held.map(({ number }) => number);
      assert.deepEqual(held.toSorted(), open.slice(0, CONNECTIONS).toSorted());
      return page.evaluate(readScreen);
    });

  /** Does something, and gives the screen after it. */
  const step =
    (action) =>
    async (...args) => (await action(...args), settle());
  /** The held request to this path, once there is one. */
  const request = (path) =>
    eventually(() => backend.held.find((each) => each.path === path) ?? assert.fail(`No ${path}`));

  return {
    page,
    site,
    backend,
    settle,
    request,
    go: step((url) => page.evaluate((to) => window.go(to), url)),
    click: step((name, within = 'body') =>
      page.locator(within).getByRole('button', { name, exact: true }).first().click(),
    ),
    type: step(async (text) => {
      await page.locator('main input').press('End');
      await page.keyboard.insertText(text);
    }),
    answer: step(async (path, body) => (await request(path)).answer(body)),
    fail: step(async (path, status, body) => (await request(path)).fail(status, body)),
    /** Answers until nothing more is asked. */
    async rest() {
      for (let screen; ; backend.held[0].answer()) {
        screen = await settle();
        if (!backend.held.length) return screen;
      }
    },
  };
}
