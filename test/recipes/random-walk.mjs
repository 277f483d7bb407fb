import fc from 'fast-check';

const STEPS_BETWEEN_RESTS = 30;

/**
 * A user who does things at random, before a server that is slow, fails and answers out of order. A
 * subclass has `choices()`, which gives what can be done now as `[weight, name, action]`; `check(screen)`,
 * for after each step; and `rest()`.
 */
export class RandomWalk {
  /** What showed last. */
  screen;
  #log = [];
  #draw;

  constructor(app, seed) {
    this.app = app;
    [this.#draw] = fc.sample(fc.noBias(fc.gen()), { seed, numRuns: 1 });
  }

  async run(rests) {
    try {
      this.screen = await this.app.settle();
      for (let step = 1; step <= rests * STEPS_BETWEEN_RESTS; step++) {
        const choices = this.choices()
          .filter(([weight]) => weight)
          .map(([weight, ...choice]) => ({ weight, arbitrary: fc.constant(choice) }));
        await this.take(...this.#draw(fc.oneof, ...choices));
        if (step % STEPS_BETWEEN_RESTS === 0) await this.rest();
      }
    } catch (cause) {
      const story = `after: ${this.#log.join('; ')}\nscreen: ${JSON.stringify(this.screen)}`;
      throw new Error(`${cause.message}\n${story}`, { cause });
    }
  }

  /** One of a list, if it has any. */
  pick(list) {
    return list.length ? this.#draw(fc.constantFrom, ...list) : undefined;
  }

  async take(name, action) {
    this.#log.push(name);
    await action();
    this.check(await this.look());
  }

  async look() {
    return (this.screen = await this.app.settle());
  }
}
