// `npm start`: builds the demo and serves it on loopback until Ctrl-C.
import { join } from 'node:path';
import { buildDemo, ROOT } from './build.mjs';
import { createHandler } from './server/handler.mjs';
import { listen } from './server/listen.mjs';

const port = Number(process.env.PORT || 4200);
if (!Number.isInteger(port) || port < 0 || port > 65_535) {
  console.error(`PORT is "${process.env.PORT}". Give a number from 0 to 65535, or unset it.`);
  process.exit(1);
}

const development = process.argv.includes('--development');
const stop = new AbortController();
// Not `once`: npm passes Ctrl-C on, so the signal comes twice.
for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => stop.abort());

try {
  console.log('Building the demo…');
  const folder = await buildDemo(join(ROOT, '.tmp/demo'), { signal: stop.signal, development });
  const handler = createHandler({ folder });
  const server = await listen(handler, port).catch((error) => {
    if (error.code !== 'EADDRINUSE') throw error;
    console.log(`Port ${port} is taken, so the demo uses another.`);
    return listen(handler, 0);
  });
  stop.signal.addEventListener('abort', server.close);
  console.log(`The demo is at ${server.url} (Ctrl-C stops it)`);
} catch (error) {
  if (!stop.signal.aborted) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
