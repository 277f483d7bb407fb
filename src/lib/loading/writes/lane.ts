import { isOpen, type Call } from './call';

/** Calls that overlap, or take turns: those of one key, or all of an action's. */
export class Lane<A> {
  running = 0;
  isStarting = false;
  #waiting: Call<A>[] = [];
  /** Taking from the front of an array or a set would make a long queue quadratic. */
  #head = 0;
  #started: Call<A> | undefined;

  /** The first that is still queued. Those that have been dropped meanwhile are passed over. */
  get next(): Call<A> | undefined {
    while (
      this.#waiting[this.#head]?.state.status !== 'queued' &&
      this.#head < this.#waiting.length
    )
      this.#head++;
    return this.#waiting[this.#head];
  }

  /** The last in line. */
  get newest(): Call<A> | undefined {
    return this.#waiting.findLast(isQueued) ?? [this.#started].find((call) => call && isOpen(call));
  }

  get queued(): Call<A>[] {
    return [...new Set(this.#waiting.filter(isQueued))];
  }

  enqueue(call: Call<A>): void {
    this.#waiting.push(call);
  }

  dequeue(): void {
    this.#started = this.#waiting[this.#head];
    if (++this.#head * 2 > this.#waiting.length)
      [this.#waiting, this.#head] = [this.#waiting.slice(this.#head), 0];
  }
}

function isQueued({ state }: Call): boolean {
  return state.status === 'queued';
}
