// Every shape of `HttpClient` stream, on both back ends, against a real server.
import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { after, before, it } from 'node:test';
import { build } from 'esbuild';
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

async function answer({ pathname }, response) {
  const [, root, use] = pathname.split('/');
  const send = (status, body) =>
    response.writeHead(status, { 'cache-control': 'no-store' }).end(body);
  if (root === 'held') {
    // The nth of these is answered once the nth request has come.
    const [turn, path] = [count(pathname), pathname.replace('held', 'api')];
    while ((counts.get(path) ?? 0) < turn) await once(arrivals, path);
    return send(200);
  }
  if (root !== 'api') return send(200, '<!doctype html>');
  const turn = count(pathname);
  arrivals.emit(pathname);
  if (use === 'silent' || use === 'intercepted') return true;
  const isRefused = turn <= (REFUSALS[use] ?? 0);
  return send(isRefused ? 503 : 200, JSON.stringify({ type: 1, count: turn }));
}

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
  [browser, site] = await Promise.all([launchChromium(), serve(import.meta.dirname, answer)]);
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
