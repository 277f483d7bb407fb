import { sendJson } from '../../demo/server/json.mjs';

/** Stands before the demo's server, to record its API's requests and to delay or refuse some. */
export class Wire {
  /** The statuses of 400 and up that were sent. */
  refusals = [];
  #requests = [];
  #rules = [];

  constructor(handler) {
    this.handler = async (request, response) => {
      const { pathname: path, searchParams } = new URL(request.url, 'http://127.0.0.1');
      if (!path.startsWith('/api/')) return handler(request, response);

      const seen = { path, params: Object.fromEntries(searchParams), state: 'open' };
      this.#requests.push(seen);
      response.on('close', () => (seen.state = response.writableEnded ? 'answered' : 'aborted'));
      response.on(
        'finish',
        () => response.statusCode < 400 || this.refusals.push(response.statusCode),
      );

      const rule = this.#rules.find((each) => each.times > 0 && path.startsWith(each.path));
      if (rule) rule.times--;
      await rule?.released;
      if (!rule?.refusal) return handler(request, response);
      response.setHeaders(new Headers(rule.refusal.headers));
      sendJson(response, rule.refusal.status, { message: 'The test asked for it.' });
    };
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
