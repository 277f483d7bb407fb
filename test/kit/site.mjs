import express from 'express';
import { listen } from '../../demo/server/listen.mjs';

/** Serves a folder on loopback, with its index for any other path. The `handlers` of Express come first. */
export function serve(folder, ...handlers) {
  const app = express()
    .use(...handlers, express.static(folder, { maxAge: '10m' }))
    .get('/{*page}', (_, response) => response.sendFile('index.html', { root: folder }));
  return listen(app, 0);
}

/** Opens a page whose `problems` collect its console's errors and warnings, and what it throws. */
export async function openPage(browser) {
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) problems.push(message.text());
  });
  return { page, problems };
}
