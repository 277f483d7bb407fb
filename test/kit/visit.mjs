import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach } from 'node:test';
import { launchChromium } from '../../scripts/browser.mjs';
import { openPage, serve } from './site.mjs';

/**
 * Builds the app that `create` gives, and loads it afresh in Chromium for each test of the calling
 * suite. A problem in the console fails the test. `onOpen` gets the page and the build's output.
 */
export function visitApp(create, onOpen) {
  let app, site, browser, page, problems;

  before(async () => {
    app = await create();
    const buildOutput = await app.run('ng build');
    site = await serve(app.output);
    browser = await launchChromium();
    ({ page, problems } = await openPage(browser));
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await onOpen(page, buildOutput);
  });
  after(async () => {
    await browser?.close();
    site?.close();
    app?.remove();
  });
  beforeEach(async () => {
    await page.goto(site.url);
    await page.waitForSelector('app-root > *', { state: 'attached' });
  });
  afterEach(() => assert.deepEqual(problems.splice(0), []));
}
