// One process for all the pages, so that the demo is built once: by the script behind `npm start`.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, before, describe, it } from 'node:test';
import { ROOT } from '../../demo/build.mjs';
import { listen } from '../../demo/server/listen.mjs';
import { launchChromium } from '../../scripts/browser.mjs';
import { accessibility } from './pages/accessibility.mjs';
import { compare } from './pages/compare.mjs';
import { dashboard } from './pages/dashboard.mjs';
import { form } from './pages/form.mjs';
import { list } from './pages/list.mjs';
import { search } from './pages/search.mjs';
import { tasks } from './pages/tasks.mjs';

const demo = { folder: join(ROOT, '.tmp/demo/browser') };
const printed = [];
let squatter, script, url;

before(async () => {
  squatter = await listen((_, response) => response.end(), 0);
  script = spawn(process.execPath, [join(ROOT, 'demo/start.mjs')], {
    env: { ...process.env, PORT: new URL(squatter.url).port },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  for await (const line of createInterface(script.stdout)) {
    printed.push(line);
    if ((url = /http:\S+/.exec(line)?.[0])) break;
  }
  assert.ok(url, 'The demo did not start.');
  demo.browser = await launchChromium();
});

after(async () => {
  squatter.close();
  script.kill();
  await demo.browser?.close();
});

describe('the start script', () => {
  it('serves the app on loopback, on another port when its own is taken', async () => {
    assert.match(printed.join('\n'), /Port \d+ is taken/);
    assert.equal(new URL(url).hostname, '127.0.0.1');
    assert.match(await (await fetch(`${url}/search`)).text(), /<demo-app>/);
  });

  it('serves a production bundle that has nothing of the inspector, or of its hooks', async () => {
    const code = await (await fetch(`${url}/main.js`)).text();
    assert.match(code, /rxSuspense/);
    assert.equal(
      /inspector|rx-frame-devtools|isForced|noteCommit|addPart|Busiest/.exec(code)?.[0],
      undefined,
    );
  });

  it('refuses a bad request, and says why', async () => {
    for (const [path, body, status, message] of [
      ['/api/search?page=0', undefined, 400, /page must be a whole number/],
      ['/api/live?rate=fast', undefined, 400, /rate must be a whole number/],
      ['/api/orders', '{', 400, /JSON/],
      ['/api/orders', '{}', 400, /no commodity/],
      ['/api/orders', ' '.repeat(200_000), 413, /too large/],
      ['/api/nothing', undefined, 404, /no GET \/api\/nothing/],
    ]) {
      const response = await fetch(url + path, {
        method: body ? 'POST' : 'GET',
        body,
        headers: { 'content-type': 'application/json' },
      });
      assert.equal(response.status, status, path);
      assert.match((await response.json()).message, message);
    }
  });

  it('serves nothing from outside its folder', async () => {
    const response = await fetch(`${url}/..%2f..%2f..%2fpackage.json`);
    assert.equal(await response.text(), await (await fetch(url)).text());
  });

  it('holds back a slow answer', async () => {
    await fetch(`${url}/api/machine?faults=slow`);
    const log = await (await fetch(`${url}/api/requests`)).json();
    // A lower bound, which a busy machine cannot break.
    assert.ok(log.find(({ path }) => path === '/api/machine').duration > 1000);
  });

  it('stops cleanly on Ctrl-C, with a stream open', async () => {
    const stream = await fetch(`${url}/api/live?rate=100`);
    script.kill('SIGINT');
    assert.deepEqual(await once(script, 'exit'), [0, null]);
    await assert.rejects(stream.text());
  });
});

describe('the dashboard', () => dashboard(demo));
describe('the compare page', () => compare(demo));
describe('the form page', () => form(demo));
describe('the list page', () => list(demo));
describe('the tasks page', () => tasks(demo));
// These tests mostly wait. The other pages paint every frame, and need a core to themselves.
describe('the search page', { concurrency: 2 }, () => search(demo));
describe('accessibility', () => accessibility(demo));
