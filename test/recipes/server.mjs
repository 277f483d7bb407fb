import { text } from 'node:stream/consumers';

export const USERS = ['ann', 'bob'];
export const IDS = [1, 2, 3];

/**
 * The API of the recipes. It holds each request until a test ends it. A read has what was stored when
 * it came, and a write is stored as it is answered, so a late answer is an old one.
 */
export class Backend {
  /** The requests that wait for an answer, oldest first. */
  held = [];
  /** Every write that has come. */
  writes = [];
  messages = [];
  notes = Object.fromEntries(
    USERS.map((user) => [user, IDS.map((id) => ({ id, title: `${user}-${id}` }))]),
  );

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
    const end = (status, answer) => {
      release();
      response.writeHead(status, { 'content-type': 'application/json' });
      response.end(JSON.stringify(answer ?? null));
    };
    const read = structuredClone(method === 'GET' ? this.#read(request) : undefined);
    request.fail = (status = 500, answer) => end(status, answer);
    request.answer = (answer = read) => {
      this.#write(request);
      end(200, answer);
    };
    if (method !== 'GET') this.writes.push(request);
    if (!response.destroyed) this.held.push(request);
    response.on('close', release);
    return true;
  };

  note(user, id) {
    return this.notes[user]?.find((note) => note.id === Number(id));
  }

  /** Odd notes have the tag "work", and even ones "home". */
  titles(user, tag) {
    return (this.notes[user] ?? [])
      .filter(({ id }) => !tag || tag === (id % 2 ? 'work' : 'home'))
      .map(({ title }) => title);
  }

  #read({ path, params, user }) {
    const [, , name, id] = path.split('/');
    if (name === 'tags') return ['home', 'work'];
    if (name === 'titles') return { items: this.titles(user, params.tag) };
    return id ? this.note(user, id) : this.notes[user];
  }

  #write({ method, path, user, body }) {
    const [, , name, id] = path.split('/');
    if (method === 'PUT' && name === 'notes') this.note(user, id).title = body.title;
    if (name === 'messages') this.messages.push(body.text);
  }
}
