// `npm run screenshot`: remakes the README's picture of the running dashboard.
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { launchChromium } from '../scripts/browser.mjs';
import { buildDemo, ROOT } from './build.mjs';
import { createHandler } from './server/handler.mjs';
import { listen } from './server/listen.mjs';

/** Milliseconds for the charts to fill. */
const WARM_UP = 20_000;
const path = join(ROOT, 'docs/images/demo.png');

const folder = await buildDemo(join(ROOT, '.tmp/screenshot'));
const server = await listen(createHandler({ folder }), 0);
const browser = await launchChromium();
try {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 860 },
    colorScheme: 'dark',
  });
  await page.goto(server.url);
  await setTimeout(WARM_UP);
  await page.screenshot({ path });
  console.log(`Wrote ${path}`);
} finally {
  await browser.close();
  server.close();
}
