import express from 'express';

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
  routes = express
    .Router()
    .all('/api/*rest', express.json(), express.raw({ type: '*/*' }), (request, response) =>
      this.#hold(request, response),
    );

  #hold({ method, path, headers, body, query: { number, ...params } }, response) {
    const request = { number, method, path, params, user: headers.authorization, body };
    const release = () => (this.held = this.held.filter((each) => each !== request));
    request.end = (status, answer) => {
      release();
      response.status(status).json(answer ?? null);
    };
    request.fail = (status = 500, answer) => request.end(status, answer);
    request.answer = this.receive(request);
    if (method !== 'GET') this.writes.push(request);
    if (!response.destroyed) this.held.push(request);
    response.on('close', release);
  }
}
