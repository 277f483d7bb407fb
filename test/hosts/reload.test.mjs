// A template is saved under a real `ng serve`, beside a flood.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import { launchChromium } from '../../scripts/browser.mjs';
import { createApp } from '../kit/app.mjs';
import { openPage } from '../kit/site.mjs';

/** Starts the development server, and gives its address. */
async function serve(app, t) {
  const workspace = JSON.parse(app.read('angular.json'));
  const options = { buildTarget: 'app:build', host: '127.0.0.1', port: 0, prebundle: false };
  workspace.projects.app.architect.serve = { builder: '@angular/build:dev-server', options };
  app.write('angular.json', workspace);
  const cli = join(app.folder, 'node_modules/@angular/cli/bin/ng.js');
  const server = spawn(process.execPath, [cli, 'serve'], { cwd: app.folder });
  const exit = once(server, 'exit');
  t.after(() => (server.kill(), exit.then(app.remove)));
  let output = '';
  return new Promise((resolve, reject) => {
    const read = (chunk) => {
      const address = /http:\/\/127\S+\//.exec((output += stripVTControlCharacters(`${chunk}`)));
      if (address) resolve(address[0]);
    };
    for (const stream of [server.stdout, server.stderr]) stream.on('data', read);
    void exit.then(() => reject(new Error(output)));
  });
}

test('after each hot reload of a boundary, other bindings go on and the app is stable', async (t) => {
  const from = join(import.meta.dirname, 'fixtures/reload');
  const app = await createApp({ from, build: { optimization: false } });
  const url = await serve(app, t);
  const browser = await launchChromium();
  t.after(() => browser.close());
  const { page, problems } = await openPage(browser);
  await page.goto(url);
  await page.getByText('first 0').waitFor();
  await page.evaluate(() => (window.isSamePage = true));

  for (const word of ['second', 'third']) {
    app.write('src/card.html', app.read('src/card.html').replace(/\w+ \{\{/, `${word} {{`));
    await page.getByText(`${word} 0`).waitFor();
    const before = (await page.locator('output').allTextContents()).map(Number);
    await page.waitForFunction(
      (old) =>
        [...document.querySelectorAll('output')].every((each, i) => each.textContent > old[i]),
      before,
    );
    await page.evaluate(() => window.app.whenStable());
  }
  assert.equal(await page.evaluate(() => window.isSamePage), true);
  assert.deepEqual(problems, []);
});
