import express from 'express';

/** Stands before the demo's server, to record its API's requests and to delay or refuse some. */
export class Wire {
  /** The statuses of 400 and up that were sent. */
  refusals = [];
  #requests = [];
  #rules = [];

  constructor(handler) {
    this.handler = express()
      .all('/api/*rest', (request, response, next) => this.#intercept(request, response, next))
      .use(handler);
  }

  async #intercept({ path, query }, response, next) {
    const seen = { path, params: { ...query }, state: 'open' };
    this.#requests.push(seen);
    response.on('close', () => (seen.state = response.writableEnded ? 'answered' : 'aborted'));
    response.on(
      'finish',
      () => response.statusCode < 400 || this.refusals.push(response.statusCode),
    );

    const rule = this.#rules.find((each) => each.times > 0 && path.startsWith(each.path));
    if (rule) rule.times--;
    await rule?.released;
    if (!rule?.refusal) return next();
    const { status, headers = {} } = rule.refusal;
    response.status(status).set(headers).json({ message: 'The test asked for it.' });
  }

  /** The requests so far. The `state` of each is `open`, `answered` or `aborted`. */
  to(path) {
    return this.#requests.filter((request) => request.path === path);
  }

  /**
   * Keeps the next requests under `path` waiting, until the function that it returns is called.
   * They then go to the server, unless they are to get a `refusal`.
   */
  hold(path, times = Infinity, refusal = undefined) {
    const { promise: released, resolve } = Promise.withResolvers();
    const rule = { path, times, released, refusal };
    this.#rules.push(rule);
    return () => {
      rule.times = 0;
      resolve();
    };
  }

  /** Answers the next request under `path` with `status`. */
  refuse(path, status) {
    this.#rules.push({ path, times: 1, refusal: { status } });
  }
}
