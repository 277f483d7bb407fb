import { Subscriber } from 'rxjs';

/** How many deliveries in one run may each be answered by a further write. */
export const FEEDBACK_LIMIT = 1000;

/** How a conduit ended. */
export type Ending =
  { readonly kind: 'complete' } | { readonly kind: 'error'; readonly error: unknown };

type Notice<T> = { readonly kind: 'next'; readonly value: T } | Ending;

/** What an outbox reports to the cell that it serves. */
export interface OutboxOwner {
  /** The subscribers have passed the feedback limit. No further value may be posted. */
  overrun(): void;
  /** Every subscriber has been told of the ending. */
  release(): void;
}

/** Tells subscribers of one notice at a time, so that all of them see the same order. */
export class Outbox<T> {
  /** Each subscriber, with the number of the first notice that is news to it. */
  readonly subscribers = new Map<Subscriber<T>, number>();
  readonly #queue: Notice<T>[] = [];
  #posted = 0;
  #delivering = false;
  readonly #owner: OutboxOwner;

  constructor(owner: OutboxOwner) {
    this.#owner = owner;
  }

  /** Enrols `subscriber` for what is posted from now on. */
  add(subscriber: Subscriber<T>): void {
    this.subscribers.set(subscriber, this.#posted);
    subscriber.add(() => this.subscribers.delete(subscriber));
  }

  /** Gives a newcomer the current value. Its answers queue up like any subscriber's. */
  greet(subscriber: Subscriber<T>, value: T): void {
    const nested = this.#delivering;
    this.#delivering = true;
    try {
      subscriber.next(value);
    } finally {
      this.#delivering = nested;
    }
    this.deliver();
  }

  post(notice: Notice<T>): void {
    this.#queue.push(notice);
    this.#posted++;
  }

  /** Empties the queue, unless a call further up the stack is doing so. */
  deliver(): void {
    if (this.#delivering) return;
    this.#delivering = true;
    const first = this.#posted - this.#queue.length;
    let taken = 0;
    let answered = 0;
    try {
      while (taken < this.#queue.length) {
        const posted = this.#posted;
        const number = first + taken;
        this.#tell(this.#queue[taken++], number);
        // A burst of writes in answer to one value counts once: it is no loop.
        if (this.#posted > posted && ++answered > FEEDBACK_LIMIT) this.#owner.overrun();
      }
    } finally {
      this.#queue.splice(0, taken);
      this.#delivering = false;
    }
  }

  #tell(notice: Notice<T>, number: number): void {
    for (const [subscriber, since] of this.subscribers) {
      if (since > number) break;
      if (notice.kind === 'next') subscriber.next(notice.value);
      else if (notice.kind === 'error') subscriber.error(notice.error);
      else subscriber.complete();
    }
    if (notice.kind !== 'next') this.#owner.release();
  }
}
