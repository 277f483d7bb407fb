// Every shape of `HttpClient` stream, on both back ends, against a real server.
import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import { build } from 'esbuild';
import { Router } from 'express';
import { launchChromium } from '../../scripts/browser.mjs';
import { ROOT } from '../kit/app.mjs';
import { openPage, serve } from '../kit/site.mjs';

/** For each use: its result, and how many requests it makes. */
const EXPECTED = {
  refused: [503, 3],
  flaky: [3, 3],
  silent: ['Error: too slow', 3],
  intercepted: ['Error: too slow', 3],
  polled: [[1, 2, 3], 3],
  loaded: [[1, 2], 2],
  saved: [[503, 'dropped', 2], 2],
};

/** How many of a use's first requests the server refuses. */
const REFUSALS = { refused: Infinity, flaky: 2, saved: 1 };

const counts = new Map();
const arrivals = new EventEmitter();
const count = (key) => counts.set(key, (counts.get(key) ?? 0) + 1).get(key);

const routes = Router()
  .use((_, response, next) => (response.set('cache-control', 'no-store'), next()))
  .get('/', (_, response) => response.send('<!doctype html>'))
  // The nth of these is answered once the nth request has come.
  .all('/held/*rest', async ({ path: own }, response) => {
    const [turn, path] = [count(own), own.replace('held', 'api')];
    while ((counts.get(path) ?? 0) < turn) await once(arrivals, path);
    response.end();
  })
  .all('/api/:use{/*rest}', ({ path, params: { use } }, response) => {
    const turn = count(path);
    arrivals.emit(path);
    if (use === 'silent' || use === 'intercepted') return;
    response.status(turn <= (REFUSALS[use] ?? 0) ? 503 : 200).json({ type: 1, count: turn });
  });

let browser, site, page;
before(async () => {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, 'page.js')],
    alias: {
      'rx-frame': join(ROOT, 'dist/fesm2022/rx-frame.mjs'),
      'rx-frame/conduit': join(ROOT, 'dist/fesm2022/rx-frame-conduit.mjs'),
    },
    ignoreAnnotations: true,
    bundle: true,
    write: false,
  });
  [browser, site] = await Promise.all([launchChromium(), serve(import.meta.dirname, routes)]);
  ({ page } = await openPage(browser));
  await page.goto(site.url);
  await page.addScriptTag({ content: outputFiles[0].text });
});
after(async () => {
  await browser?.close();
  site?.close();
});

for (const backend of ['fetch', 'xhr']) {
  for (const shape of ['body', 'response', 'events', 'progress']) {
    for (const [use, expected] of Object.entries(EXPECTED)) {
      it(`a ${use} request for the ${shape}, by ${backend}`, { timeout: 60_000 }, async () => {
        const result = await page.evaluate((args) => window.run(...args), [backend, shape, use]);
        assert.deepEqual([result, counts.get(`/api/${use}/${backend}/${shape}`)], expected);
      });
    }
  }
}
