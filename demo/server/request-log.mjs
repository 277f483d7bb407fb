const KEPT = 7;

/** The last few requests to the API that have ended, newest first. */
export function createRequestLog() {
  let entries = [];
  let count = 0;

  return {
    recent: () => entries,
    watch({ baseUrl, path: rest }, response, next) {
      const path = baseUrl + rest;
      const start = performance.now();
      response.on('close', () => {
        // One that the client gave up on has no status.
        const status = response.headersSent ? response.statusCode : null;
        const entry = { id: ++count, path, status, duration: performance.now() - start };
        entries = [entry, ...entries].slice(0, KEPT);
      });
      next();
    },
  };
}
