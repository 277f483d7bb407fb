// A user who does things at random, before a server that is slow, fails and answers out of order.
import assert from 'node:assert/strict';
import { IDS, USERS } from './server.mjs';

const EDITORS = ['notes', 'signal'];
/** The router loads these, and nothing refreshes them. */
const RESOLVED = ['resolved', 'blocking'];
const OTHER_PAGES = [
  '/',
  '/tagged',
  '/tagged?tag=work',
  '/tagged?tag=home',
  '/messages',
  '/messages',
];

/** Every word of a note or a message begins with its owner and its record, as `ann-2-17` does. */
const wordsOf = (text) => text.match(/\b(ann|bob)-\w+/g) ?? [];

/** Which editor is in the DOM, and for which note. */
const formOf = ({ url, field }) =>
  field?.name === 'Title' && url.split('/')[1] + wordsOf(field.value)[0];

export class Walk {
  /** What was done, for the message of a failure. */
  log = [];
  #app;
  #random;
  screen;
  #user = USERS[0];
  #words = 0;
  /** What the user has typed on the page that they have not left. */
  #draft;
  /** The form that has been typed in, while it is there. */
  #typedIn;
  /** The last title that was saved for each note, and the messages. The server must get them. */
  #titles = new Map();
  #messages = [];

  constructor(app, random) {
    this.#app = app;
    this.#random = random;
  }

  async run(length) {
    this.screen = await this.#app.settle();
    for (let step = 1; step <= length; step++) {
      await this.#take(this.#pick(this.#choices()));
      if (step % 30 === 0 || step === length) await this.#rest();
    }
  }

  #pick(list) {
    return list[Math.floor(this.#random() * list.length)];
  }

  /** What can be done now, as `[name, action]`, each as often as it should come. */
  #choices() {
    const { page, backend, go, click } = this.#app;
    const { field, lights, url } = this.screen;
    const [, kind] = url.split('/');
    const anyKind = this.#pick([...EDITORS, ...EDITORS, ...RESOLVED]);
    const sibling = `/${[...EDITORS, ...RESOLVED].includes(kind) ? kind : anyKind}/${this.#pick(IDS)}`;
    const target = this.#pick([
      sibling,
      sibling,
      `/${anyKind}/${this.#pick(IDS)}`,
      this.#pick(OTHER_PAGES),
    ]);
    const request = this.#pick(backend.held);
    const named = request && `${request.method} ${request.path}`;
    const name = field?.isPainted && field.name;
    const back = () =>
      page.evaluate(() => navigation.canGoBack && navigation.back().committed.then(() => {}));
    const refocus = () => page.evaluate(() => dispatchEvent(new Event('focus')));
    return [
      [4, `go to ${target}`, () => go(target)],
      [2, 'go back', back],
      [1, 'return to the tab', refocus],
      [request && 10, `answer ${named}`, () => request.answer()],
      [request && 4, `fail ${named}`, () => this.#fail(request)],
      [name === 'Title' && 9, 'type', () => this.#type()],
      [name === 'Title' && 5, 'save', () => this.#save()],
      [name === 'Message' && 8, 'send', () => this.#send()],
      [name === 'User' && 20, 'sign in', () => this.#signIn()],
      [this.#user && 1, 'sign out', () => this.#signOut()],
      [lights.main && 4, 'retry the page', () => this.#retry('main')],
      [lights.aside && 2, 'retry the sidebar', () => this.#retry('aside')],
      [lights.writes && 1, 'retry the writes', () => click('Try again', 'header')],
    ].flatMap(([weight, ...choice]) => Array(weight || 0).fill(choice));
  }

  async #take([name, action]) {
    this.log.push(name);
    await action();
    this.screen = await this.#app.settle();
    this.#check();
  }

  #retry(region) {
    return this.#app.click('Try again', `${region} [role=alert], ${region} + [role=alert]`);
  }

  /** The id in the heading, which is the note that the user takes the form to be for. */
  get #shownId() {
    return Number(/-(\d)/.exec(this.screen.heading)[1]);
  }

  async #type() {
    const { url, field } = this.screen;
    const word = ` ${this.#user}-${this.#shownId}-${++this.#words}`;
    await this.#app.type(word);
    this.#typedIn = formOf(this.screen);
    const hasLeft = !url.endsWith(`/${this.#shownId}`) || this.screen.isWaiting;
    if (!hasLeft) this.#draft = { url, text: field.value + word };
  }

  async #save() {
    this.#titles.set(this.#shownId, this.screen.field.value);
    await (this.#random() < 0.5
      ? this.#app.click('Save')
      : this.#app.page.press('main input', 'Enter'));
  }

  async #send() {
    this.#messages.push(`${this.#user}-m-${++this.#words}`);
    await this.#app.type(this.#messages.at(-1));
    await this.#app.page.keyboard.press('Enter');
  }

  async #signOut() {
    this.#become(undefined);
    await this.#app.click('Sign out');
  }

  async #signIn() {
    this.#become(this.#pick(USERS));
    await this.#app.page.fill('main input', this.#user);
    await this.#app.page.keyboard.press('Enter');
  }

  /** The writes of the user before are dropped. */
  #become(user) {
    this.#user = user;
    this.#titles.clear();
    this.#messages = [];
  }

  async #fail(request) {
    const before = this.screen;
    request.fail();
    const { lights, lightsAtEnd, url } = (this.screen = await this.#app.settle());
    const seen = 'The failure is not on screen';
    if (request.method !== 'GET') return assert.ok(lights.writes && lightsAtEnd.writes, seen);
    if (request.path === '/api/tags') return assert.ok(lights.aside, seen);
    // The remembered list is refreshed while no page shows it.
    if (request.path === '/api/notes' && !(url === '/' && before.url === '/')) return;
    assert.ok((lights.main && lightsAtEnd.main) || lights.navigation, seen);
  }

  /** What must hold after every step. */
  #check() {
    const { all, main, aside, lights, field, url, heading } = this.screen;
    for (const word of wordsOf(all))
      assert.ok(word.startsWith(`${this.#user}-`), `${word} is on the page of ${this.#user}`);
    for (const { path, user, body } of this.#app.backend.writes.splice(0)) {
      const record = `${user}-${path === '/api/messages' ? 'm' : path.split('/').at(-1)}`;
      assert.deepEqual(
        [...new Set(wordsOf(body.title ?? body.text))],
        [record],
        `${path} got another's data`,
      );
    }
    if (field?.name === 'Title' && field.isPainted)
      assert.equal(wordsOf(field.value)[0], wordsOf(heading)[0], "The form is another note's");

    if (this.#typedIn !== formOf(this.screen)) this.#typedIn = undefined;
    if (this.#draft?.url !== url) this.#draft = undefined;
    if (this.#draft) {
      assert.equal(field?.value, this.#draft.text, 'What was typed is lost');
      assert.ok(field.isPainted, 'What was typed is hidden');
    }
    assert.ok(main || field?.isPainted || lights.main || lights.navigation, 'The page is blank');
    assert.ok(aside || lights.aside, 'The sidebar is blank');
  }

  /** The server mends, and the user tries all again. The page must then have what the server has. */
  async #rest() {
    const { backend, click } = this.#app;
    for (;;) {
      const { lights } = this.screen;
      const region = ['main', 'aside'].find((each) => lights[each]);
      if (backend.held.length)
        await this.#take(['answer, to rest', () => backend.held[0].answer()]);
      else if (lights.writes)
        await this.#take(['retry the writes', () => click('Try again', 'header')]);
      else if (region) await this.#take([`retry ${region}`, () => this.#retry(region)]);
      else break;
    }
    const { url, main, heading, field, aside, isBusy, isWaiting } = this.screen;
    const { pathname, searchParams } = new URL(url, 'http://127.0.0.1');
    const [, kind, id] = pathname.split('/');
    const titles = backend.titles(this.#user, searchParams.get('tag'));
    assert.deepEqual(
      { aside, isBusy, isWaiting },
      { aside: 'home,work', isBusy: false, isWaiting: false },
    );
    for (const [id, title] of this.#titles) assert.equal(backend.note(this.#user, id).title, title);
    for (const text of this.#messages)
      assert.equal(backend.messages.filter((each) => each === text).length, 1, text);

    if (kind === '') assert.equal(main, titles.join(' '));
    if (kind === 'tagged') assert.equal(main, `Work ${titles}`);
    if (kind === 'messages') assert.equal(main, '');
    if (RESOLVED.includes(kind)) assert.equal(wordsOf(heading)[0], `${this.#user}-${id}`);
    if (EDITORS.includes(kind)) assert.equal(heading, backend.note(this.#user, id).title);
    if (EDITORS.includes(kind) && !this.#typedIn) assert.equal(field.value, heading);
  }
}
