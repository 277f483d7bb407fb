import assert from 'node:assert/strict';
import { RandomWalk } from '../random-walk.mjs';
import { Ledger } from './ledger.mjs';
import { recordFrames } from './screen.mjs';
import { IDS, USERS } from './server.mjs';

/** More steps than these, from any state to rest, are a loop. */
const STEPS_TO_REST = 60;

/** A hurried user of the hurried app. */
export class HurriedWalk extends RandomWalk {
  #ledger = new Ledger(this.app.backend);
  #words = 0;
  /** Each visit to the table, and each dialog, has actions of its own. */
  #visits = { table: 0, dialog: 0 };

  async run(rests) {
    await this.app.page.evaluate(recordFrames);
    await super.run(rests);
  }

  choices() {
    const { page, backend } = this.app;
    const { url, user, rows, lights, canAdd, canOpen, canSignIn } = this.screen;
    const car = `/cars/${this.pick(IDS)}`;
    const target = this.pick(
      url.startsWith('/cars') ? [car, car, '/table'] : [car, '/table', '/table', '/'],
    );
    const request = this.pick(backend.held);
    const named = request && `${request.method} ${request.path}`;
    const id = this.pick(rows);
    const isSignedIn = !!request?.user;
    return [
      [user && (url === '/table' ? 2 : 7), `go to ${target}`, () => this.#go(target)],
      [request && 12, `answer ${named}`, () => this.#answer(request)],
      [isSignedIn && 4, `fail ${named}`, () => this.#fail(request, 500)],
      [isSignedIn && 1, `refuse ${named}`, () => this.#fail(request, 401)],
      [id && 7, `edit row ${id}`, () => this.#edit(id)],
      [
        rows.length > 2 && !this.#ledger.has(`${user}-${id}-deleted`) && 3,
        `delete row ${id}`,
        () => this.#remove(id),
      ],
      [canOpen && 2, 'open the dialog', () => (this.#visits.dialog++, page.click('text=New'))],
      [canAdd && 7, 'add', () => this.#add()],
      [canAdd && 1, 'close the dialog', () => page.click('text=Close')],
      [canSignIn && 8, 'sign in', () => this.#signIn(this.pick([...USERS, 'wrong']))],
      [user && 1, 'sign out', () => (this.#ledger.noteReset(), page.click('header button'))],
      [lights && user && 3, 'retry', () => this.#retry()],
    ];
  }

  check(screen) {
    this.#ledger.checkStep(screen);
  }

  /** The server mends, and the user signs in and tries all again. */
  async rest() {
    for (let step = 0; step < STEPS_TO_REST; step++) {
      const [request] = this.app.backend.held;
      const { user, lights } = this.screen;
      if (request) await this.take(`answer ${request.path}`, () => this.#answer(request));
      else if (!user) await this.take('sign in', () => this.#signIn(USERS[0]));
      else if (lights) await this.take('retry', () => this.#retry());
      else return this.#ledger.checkRest(this.screen);
    }
    assert.fail('The requests do not come to rest');
  }

  #go(url) {
    if (url !== this.screen.url) this.#visits.table++;
    return this.app.page.evaluate((to) => window.go(to), url);
  }

  #retry() {
    return this.app.page.getByRole('button', { name: 'Try again' }).first().click();
  }

  async #answer(request) {
    request.answer();
    if (request.path !== '/api/session' || USERS.includes(request.body.password)) return;
    this.check(await this.look());
    assert.match(this.screen.lights, /wrong-password/, 'A wrong password shows no message');
  }

  async #fail(request, status) {
    const reason = `failure-${++this.#words}.`;
    request.fail(status, reason);
    const screen = await this.look();
    // The 401 of a read leads to the sign-in page, and that is all that the user needs to see.
    if (status !== 401 || request.name) this.#ledger.checkFailure(request, reason, screen);
    if (status === 401) this.#ledger.noteReset();
    this.check(screen);
  }

  /** Types a new word into a field. */
  async #type(field, id, line) {
    const name = `${this.screen.user}-${id}-${++this.#words}`;
    await field.fill(name);
    this.#ledger.noteEdit(name, line);
  }

  async #edit(id) {
    const field = this.app.page.locator(
      `[data-id="${id}"] [aria-label=${this.pick(['plate', 'driver'])}]`,
    );
    await this.#type(field, id, `save ${this.#visits.table}`);
    for (let count = this.pick([1, 2]); count; count--) await field.press('Enter');
  }

  #remove(id) {
    this.#ledger.noteEdit(`${this.screen.user}-${id}-deleted`, `remove ${this.#visits.table}`);
    return this.#click(this.app.page.locator(`[data-id="${id}"] button`));
  }

  async #add() {
    const { page } = this.app;
    await this.#type(page.getByLabel('New plate'), 'new', `add ${this.#visits.dialog}`);
    await this.#click(page.getByRole('button', { name: 'Add' }));
  }

  /** The first click can turn a light off and move the page, so the second goes by the element. */
  async #click(button) {
    await button.click();
    if (this.pick([true, false])) await button.dispatchEvent('click', { detail: 2 });
  }

  async #signIn(password) {
    const field = this.app.page.getByLabel('Password');
    await field.fill(password);
    await field.press('Enter');
  }
}
