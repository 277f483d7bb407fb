import assert from 'node:assert/strict';
import { USERS } from './server.mjs';

export const EDITORS = ['notes', 'signal'];
/** The router loads these, and nothing refreshes them. */
export const RESOLVED = ['resolved', 'blocking'];

/** Every word of a note or a message begins with its owner and its record, as `ann-2-17` does. */
const wordsOf = (text) => text.match(/(ann|bob)-[\dm]/g) ?? [];

/** Which editor is in the DOM, and for which note. */
const formOf = ({ component, field }) =>
  field?.name === 'Title' && component + wordsOf(field.value)[0];

/** What a user may expect of the app, given what they have done in it. */
export class Expectations {
  user = USERS[0];
  /** The last title that was saved for each note, and the messages that were sent. */
  titles = new Map();
  messages = [];
  #backend;
  /** What was typed, for as long as its form is there. */
  #draft;

  constructor(backend) {
    this.#backend = backend;
  }

  /** The writes of the user before are dropped. */
  noteUser(user) {
    this.user = user;
    this.titles.clear();
    this.messages = [];
  }

  /** @param screen What showed before the text was typed. */
  noteTyping(screen, id, text) {
    const { url, field, isWaiting, lights } = screen;
    // Otherwise the user has left this note, or its request may yet fail and hide it.
    const isSettled = url.endsWith(`/${id}`) && !isWaiting && !lights.main;
    const staysAt = isSettled ? url : this.#draft?.staysAt;
    this.#draft = { form: formOf(screen), text: field.value + text, staysAt };
  }

  checkStep(screen) {
    const { all, main, aside, lights, field, heading } = screen;
    for (const word of wordsOf(all))
      assert.ok(word.startsWith(`${this.user}-`), `${word} is on the page of ${this.user}`);
    for (const { path, user, body } of this.#backend.writes.splice(0)) {
      const record = `${user}-${path === '/api/messages' ? 'm' : path.split('/').at(-1)}`;
      const owners = [...new Set(wordsOf(body.title ?? body.text))];
      assert.deepEqual(owners, [record], `${path} got another's data`);
    }
    if (field?.name === 'Title' && field.isPainted)
      assert.equal(wordsOf(field.value)[0], wordsOf(heading)[0], "The form is another note's");
    this.#checkDraft(screen);
    assert.ok(main || field?.isPainted || lights.main || lights.navigation, 'The page is blank');
    assert.ok(aside || lights.aside, 'The sidebar is blank');
  }

  #checkDraft(screen) {
    const draft = this.#draft;
    if (!draft) return;
    const isThere = draft.form === formOf(screen);
    if (draft.staysAt !== screen.url) draft.staysAt = undefined;
    if (draft.staysAt) assert.ok(isThere && screen.field.isPainted, 'What was typed is not shown');
    if (isThere) assert.equal(screen.field.value, draft.text, 'What was typed is lost');
    else this.#draft = undefined;
  }

  /** The server has just failed this request. */
  checkFailure({ method, path }, { lights, lightsAtEnd, url }) {
    const message = 'The failure is not on screen';
    if (method !== 'GET') return assert.ok(lights.writes && lightsAtEnd.writes, message);
    if (path === '/api/tags') return assert.ok(lights.aside, message);
    // The router reloads the resource of the page that stays, and that page keeps its note.
    if (url === path.replace('/api/notes', '/blocking')) return;
    assert.ok((lights.main && lightsAtEnd.main) || lights.navigation, message);
  }

  /** No request is out and no light is on, so the server has every write, and the page has what it has. */
  checkRest({ url, main, heading, field, aside, isBusy, isWaiting }) {
    const backend = this.#backend;
    assert.deepEqual([aside, isBusy, isWaiting], ['home,work', false, false]);
    for (const [id, title] of this.titles) assert.equal(backend.note(this.user, id).title, title);
    for (const text of this.messages)
      assert.equal(backend.messages.filter((each) => each === text).length, 1, text);

    const { pathname, searchParams } = new URL(url, 'http://127.0.0.1');
    const [, kind, id] = pathname.split('/');
    const titles = backend.titles(this.user, searchParams.get('tag'));
    if (kind === '') assert.equal(main, titles.join(' '));
    if (kind === 'tagged') assert.equal(main, `Work ${titles}`);
    if (kind === 'messages') assert.equal(main, '');
    if (RESOLVED.includes(kind)) assert.equal(wordsOf(heading)[0], `${this.user}-${id}`);
    if (EDITORS.includes(kind)) assert.equal(heading, backend.note(this.user, id).title);
    if (EDITORS.includes(kind) && !this.#draft) assert.equal(field.value, heading);
  }
}
