import { EDITORS, Expectations, RESOLVED } from './expectations.mjs';
import { RandomWalk } from './random-walk.mjs';
import { IDS, USERS } from './server.mjs';

const LISTS = ['/', '/tagged', '/tagged?tag=work', '/tagged?tag=home', '/messages', '/messages'];

/** A user of the manual's app. */
export class Walk extends RandomWalk {
  #expected = new Expectations(this.app.backend);
  #words = 0;

  run(rests) {
    this.app.page.on('dialog', (dialog) => dialog.accept());
    return super.run(rests);
  }

  choices() {
    const { page, backend } = this.app;
    const { field, lights } = this.screen;
    const target = this.#pickPage();
    const request = this.pick(backend.held);
    const named = request && `${request.method} ${request.path}`;
    const name = field?.isPainted && field.name;
    const back = async () => void (navigation.canGoBack && (await navigation.back().committed));
    return [
      [request ? 2 : 5, `go to ${target}`, () => page.evaluate((url) => window.go(url), target)],
      [1, 'go back', () => page.evaluate(back)],
      [1, 'return to the tab', () => page.evaluate(() => dispatchEvent(new Event('focus')))],
      [request && 12, `answer ${named}`, () => request.answer()],
      [request && 4, `fail ${named}`, () => this.#fail(request)],
      [name === 'Title' && 7, 'type', () => this.#type()],
      [name === 'Title' && 3, 'click Save', () => this.#save(() => page.click('main form button'))],
      [
        name === 'Title' && 2,
        'press Enter',
        () => this.#save(() => page.press('main input', 'Enter')),
      ],
      [name === 'Message' && 8, 'send', () => this.#send()],
      [name === 'User' && 20, 'sign in', () => this.#signIn()],
      [this.#expected.user && 1, 'sign out', () => this.#signOut()],
      [lights.main && 4, 'retry main', () => this.#retry('main')],
      [lights.aside && 2, 'retry aside', () => this.#retry('aside')],
      [lights.writes && 1, 'retry writes', () => this.#retry('writes')],
    ];
  }

  /** Often another note in the same editor, since the router then keeps the component. */
  #pickPage() {
    const [, kind] = this.screen.url.split('/');
    const anyKind = this.pick([...EDITORS, ...RESOLVED]);
    const note = (route) => `/${route}/${this.pick(IDS)}`;
    const sibling = note(EDITORS.includes(kind) ? kind : this.pick(EDITORS));
    return this.pick([sibling, sibling, note(anyKind), this.pick(LISTS)]);
  }

  check(screen) {
    this.#expected.checkStep(screen);
  }

  #retry(light) {
    const within = light === 'writes' ? 'header' : `${light} [role=alert], ${light} + app-failure`;
    return this.app.page.locator(within).getByRole('button', { name: 'Try again' }).click();
  }

  /** The id in the heading, which is the note that the user takes the form to be for. */
  get #shownId() {
    return Number(/-(\d)/.exec(this.screen.heading)[1]);
  }

  #newWord(record) {
    return `${this.#expected.user}-${record}-${++this.#words}`;
  }

  async #type() {
    const text = ` ${this.#newWord(this.#shownId)}`;
    this.#expected.noteTyping(this.screen, this.#shownId, text);
    await this.app.page.press('main input', 'End');
    await this.app.page.keyboard.insertText(text);
  }

  #save(submit) {
    this.#expected.titles.set(this.#shownId, this.screen.field.value);
    return submit();
  }

  #send() {
    this.#expected.messages.push(this.#newWord('m'));
    return this.#enter(this.#expected.messages.at(-1));
  }

  #signIn() {
    this.#expected.noteUser(this.pick(USERS));
    return this.#enter(this.#expected.user);
  }

  #signOut() {
    this.#expected.noteUser(undefined);
    return this.app.page.click('header nav button');
  }

  async #enter(text) {
    await this.app.page.fill('main input', text);
    await this.app.page.keyboard.press('Enter');
  }

  async #fail(request) {
    request.fail();
    this.#expected.checkFailure(request, await this.look());
  }

  /** The server mends, and the user tries all again. */
  async rest() {
    for (;;) {
      const [request] = this.app.backend.held;
      const light = ['writes', 'main', 'aside'].find((each) => this.screen.lights[each]);
      if (request) await this.take(`answer ${request.path}`, () => request.answer());
      else if (light) await this.take(`retry ${light}`, () => this.#retry(light));
      else return this.#expected.checkRest(this.screen);
    }
  }
}
