// `npm run screenshot`: remakes the pictures of the running dashboard, and of the inspector on it.
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { launchChromium } from '../scripts/browser.mjs';
import { buildDemo, ROOT } from './build.mjs';
import { createHandler } from './server/handler.mjs';
import { listen } from './server/listen.mjs';

/** Milliseconds for the charts to fill. */
const WARM_UP = 20_000;

const browser = await launchChromium();
try {
  await shoot('demo', false, () => setTimeout(WARM_UP));
  await shoot('inspector', true, async (page) => {
    await setTimeout(WARM_UP / 4);
    await page.getByRole('switch', { name: 'Failing' }).check();
    await page.locator('rx-frame-devtools summary').click();
    await page.locator('rx-frame-devtools li', { hasText: 'demo-stat' }).first().hover();
    await setTimeout(3000);
  });
} finally {
  await browser.close();
}

async function shoot(name, development, prepare) {
  const folder = await buildDemo(join(ROOT, '.tmp/screenshot'), { development });
  const server = await listen(createHandler({ folder }), 0);
  const page = await browser.newPage({
    viewport: { width: 1280, height: 860 },
    colorScheme: 'dark',
  });
  try {
    await page.goto(server.url);
    await prepare(page);
    await page.screenshot({ path: join(ROOT, `docs/images/${name}.png`) });
  } finally {
    await page.close();
    server.close();
  }
}
