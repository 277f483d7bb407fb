import { text } from 'node:stream/consumers';

/**
 * An API that holds each request until a test ends it. A subclass has `receive(request)`, which gives
 * the function that answers it. A read thus has what was stored when it came, and a late answer is an old one.
 */
export class HeldRequests {
  /** The requests that wait for an answer, oldest first. */
  held = [];
  /** Every write that has come. */
  writes = [];

  /** For `serve`. */
  handle = async (url, response) => {
    if (!url.pathname.startsWith('/api/')) return false;
    const { method, headers } = response.req;
    const { number, ...params } = Object.fromEntries(url.searchParams);
    const sent = await text(response.req).catch(() => '');
    const body = headers['content-type']?.includes('json') && sent ? JSON.parse(sent) : sent;
    const request = {
      number,
      method,
      path: url.pathname,
      params,
      user: headers.authorization,
      body,
    };
    const release = () => (this.held = this.held.filter((each) => each !== request));
    request.end = (status, answer) => {
      release();
      response.writeHead(status, { 'content-type': 'application/json' });
      response.end(JSON.stringify(answer ?? null));
    };
    request.fail = (status = 500, answer) => request.end(status, answer);
    request.answer = this.receive(request);
    if (method !== 'GET') this.writes.push(request);
    if (!response.destroyed) this.held.push(request);
    response.on('close', release);
    return true;
  };
}
