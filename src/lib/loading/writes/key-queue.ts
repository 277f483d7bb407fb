import type { Call } from './call';

/** The calls of one key, from when they are made until their refreshes have come. */
export class KeyQueue<A, T> {
  readonly running = new Set<Call<A, T>>();
  /** How many are open, or wait for their refreshes. */
  unsettled = 0;
  /** The `order` of the newest write that has been called, and of the newest that is done. */
  newest = 0;
  newestDone = 0;
  isStarting = false;
  #waiting: Call<A, T>[] = [];
  /** Taking from the front of an array or a set would make a long queue quadratic. */
  #head = 0;

  get next(): Call<A, T> | undefined {
    return this.#waiting[this.#head];
  }

  get isBusy(): boolean {
    return this.running.size > 0 || !!this.next;
  }

  enqueue(call: Call<A, T>): void {
    this.#waiting.push(call);
  }

  dequeue(): Call<A, T> {
    const call = this.#waiting[this.#head++];
    if (this.#head * 2 > this.#waiting.length)
      [this.#waiting, this.#head] = [this.#waiting.slice(this.#head), 0];
    return call;
  }

  /** Takes out all that wait their turn. */
  takeWaiting(): Call<A, T>[] {
    const calls = this.#waiting.slice(this.#head);
    [this.#waiting, this.#head] = [[], 0];
    return calls;
  }
}
