import { once } from 'node:events';
import { createServer } from 'node:http';

/** Serves `handler` on loopback. Port 0 is any free one. */
export async function listen(handler, port) {
  const server = createServer(handler).listen(port, '127.0.0.1');
  await once(server, 'listening');
  return {
    server,
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      // An event stream never ends by itself.
      server.closeAllConnections();
    },
  };
}
