import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Serves a folder on loopback. `handle` sees each request first, and gives true if it answered. */
export async function serve(folder, handle = () => false) {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    try {
      if (await handle(url, response)) return;
      const file = extname(url.pathname) ? url.pathname : 'index.html';
      const body = await readFile(join(folder, file));
      response
        .writeHead(200, {
          'content-type': TYPES[extname(file)] ?? 'text/plain',
          'cache-control': 'max-age=600',
        })
        .end(body);
    } catch (error) {
      response.writeHead(error.code === 'ENOENT' ? 404 : 500).end(String(error));
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    server,
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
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
