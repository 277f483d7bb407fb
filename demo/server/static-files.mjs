import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { HttpError } from './json.mjs';

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

/**
 * Sends a file of the app, or its index for a path that the router owns. `pathname` comes from
 * `URL` and is not decoded, so it has no `..` left.
 */
export async function sendFile(response, folder, pathname) {
  const file = extname(pathname) ? pathname : 'index.html';
  const body = await readFile(join(folder, file)).catch(() => {
    throw new HttpError(404, `There is no ${pathname}.`);
  });
  const type = TYPES[extname(file)] ?? 'text/plain';
  response.writeHead(200, {
    'content-type': `${type}; charset=utf-8`,
    'cache-control': 'no-cache',
  });
  response.end(body);
}
