import type { Call } from './call';

/** Calls that take turns: those of one key, or under `'queue'` all of an action's. */
export class Lane<A> {
  running = 0;
  isStarting = false;
  #waiting: Call<A>[] = [];
  /** Taking from the front of an array or a set would make a long queue quadratic. */
  #head = 0;

  /** The first that is still queued. Those that have been dropped meanwhile are passed over. */
  get next(): Call<A> | undefined {
    while (
      this.#waiting[this.#head]?.state.status !== 'queued' &&
      this.#head < this.#waiting.length
    )
      this.#head++;
    return this.#waiting[this.#head];
  }

  enqueue(call: Call<A>): void {
    this.#waiting.push(call);
  }

  dequeue(): void {
    if (++this.#head * 2 > this.#waiting.length)
      [this.#waiting, this.#head] = [this.#waiting.slice(this.#head), 0];
  }
}
