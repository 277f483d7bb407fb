import assert from 'node:assert/strict';

const distinct = (text, pattern) => [...new Set(text.match(pattern))];

/**
 * Follows each edit of the hurried app until it is stored, or has been on screen as failed. The edits of
 * one action on one page are a line: the user may expect them to reach the server in order.
 */
export class Ledger {
  #backend;
  /** `{ name, line, state }`, oldest first. The state is `open`, `failed` or `dropped`. */
  #edits = [];
  /** A failure under the inner boundary. Its light shows with the rest of the page. */
  #innerFailure;

  constructor(backend) {
    this.#backend = backend;
  }

  noteEdit(name, line) {
    this.#edits.push({ name, line, state: 'open' });
  }

  has(name) {
    return this.#edits.some((edit) => edit.name === name);
  }

  /** Signing out drops the writes of the user who leaves. */
  noteReset() {
    for (const edit of this.#edits) edit.state = 'dropped';
  }

  /** The server has just failed this request, with `reason` as its message. */
  checkFailure(request, reason, { lights, url }) {
    if (request.path.startsWith('/api/trips')) return void (this.#innerFailure = { reason, url });
    assert.ok(lights.includes(reason), `The failure of ${request.path} is not on screen`);
    const { line } = this.#edits.find(({ name }) => name === request.name) ?? {};
    for (const edit of this.#unstored()) if (edit.line === line) edit.state = 'failed';
  }

  checkStep({ frames, url, main, lights }) {
    if (this.#innerFailure?.url !== url) this.#innerFailure = undefined;
    if (this.#innerFailure && main !== 'Loading…') {
      assert.ok(lights.includes(this.#innerFailure.reason), 'The inner failure is not on screen');
      this.#innerFailure = undefined;
    }
    for (const { all, article } of frames) {
      assert.ok(distinct(all, /\b(ann|bob)\b/g).length < 2, `A frame has two users: ${all}`);
      assert.ok(distinct(article, /-\d+-/g).length < 2, `A frame has two cars: ${article}`);
    }
    const { stored, held, writes } = this.#backend;
    assert.deepEqual(stored, [...new Set(stored)], 'An edit is stored twice');
    for (const { name, user } of writes.splice(0))
      assert.ok(!name || name.startsWith(user), `${name} was sent as ${user}`);
    const busyLines = held.map(
      (request) => this.#edits.find(({ name }) => name === request.name)?.line,
    );
    for (const { name, line, state } of this.#unstored())
      assert.ok(state === 'failed' || busyLines.includes(line), `${name} is lost`);
  }

  /** No request is out, and every light has been retried. */
  checkRest({ url, main, user }) {
    const cars = this.#backend.cars[user];
    const [, kind, id] = url.split('/');
    if (kind === '') assert.equal(main, cars.map(({ plate }) => plate).join(' '));
    if (kind === 'cars') assert.equal(main, `${user}-${id}-plate ${user}-${id}-trips`);
    if (kind !== 'table') return;
    const words = cars.flatMap(({ plate, driver }) => [plate, driver]).filter(Boolean);
    assert.deepEqual(main.match(/(ann|bob)-\S+/g) ?? [], words);
  }

  #unstored() {
    return this.#edits.filter(
      ({ name, state }) => state !== 'dropped' && !this.#backend.stored.includes(name),
    );
  }
}
