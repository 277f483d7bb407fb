import { HeldRequests } from './held-requests.mjs';

export const USERS = ['ann', 'bob'];
export const IDS = [1, 2, 3];

/** The API of the recipes. A write is stored as it is answered. */
export class Backend extends HeldRequests {
  messages = [];
  notes = Object.fromEntries(
    USERS.map((user) => [user, IDS.map((id) => ({ id, title: `${user}-${id}` }))]),
  );

  receive(request) {
    const read = structuredClone(request.method === 'GET' ? this.#read(request) : undefined);
    return (answer = read) => {
      this.#write(request);
      request.end(200, answer);
    };
  }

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
    if (method === 'POST' && name === 'notes') this.notes[user].push({ id: 4, ...body });
    if (method === 'DELETE')
      this.notes[user] = this.notes[user].filter((note) => note.id !== Number(id));
    if (name === 'messages') this.messages.push(body.text);
  }
}
