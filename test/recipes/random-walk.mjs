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
  #state;

  constructor(app, seed) {
    this.app = app;
    this.#state = Math.imul(seed, 0x9e3779b9);
  }

  async run(rests) {
    try {
      this.screen = await this.app.settle();
      for (let step = 1; step <= rests * STEPS_BETWEEN_RESTS; step++) {
        const choices = this.choices().flatMap(([weight, ...choice]) =>
          Array(weight || 0).fill(choice),
        );
        await this.take(...this.pick(choices));
        if (step % STEPS_BETWEEN_RESTS === 0) await this.rest();
      }
    } catch (cause) {
      const story = `after: ${this.#log.join('; ')}\nscreen: ${JSON.stringify(this.screen)}`;
      throw new Error(`${cause.message}\n${story}`, { cause });
    }
  }

  /** One of a list, by a linear congruential generator. */
  pick(list) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return list[Math.floor((this.#state / 2 ** 32) * list.length)];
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
