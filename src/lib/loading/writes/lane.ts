import type { Call } from './call';

/** The calls of one key, from when they are made until their refreshes have come. */
export class Lane<A, T> {
  readonly running = new Set<Call<A, T>>();
  /** How many are open, or wait for their refreshes. */
  unsettled = 0;
  /** The `order` of the newest write that has been called, and of the newest that is done. */
  newest = 0;
  newestDone = 0;
  isStarting = false;
  #queue: Call<A, T>[] = [];
  /** Taking from the front of an array or a set would make a long queue quadratic. */
  #head = 0;

  get next(): Call<A, T> | undefined {
    return this.#queue[this.#head];
  }

  get isBusy(): boolean {
    return this.running.size > 0 || !!this.next;
  }

  enqueue(call: Call<A, T>): void {
    this.#queue.push(call);
  }

  dequeue(): Call<A, T> {
    const call = this.#queue[this.#head++];
    if (this.#head * 2 > this.#queue.length)
      [this.#queue, this.#head] = [this.#queue.slice(this.#head), 0];
    return call;
  }

  /** Takes out all that wait their turn. */
  clearQueue(): Call<A, T>[] {
    const calls = this.#queue.slice(this.#head);
    [this.#queue, this.#head] = [[], 0];
    return calls;
  }
}
