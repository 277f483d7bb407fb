import { timer, type Subscription } from 'rxjs';

/** Holds back the query that is being typed until it has rested. */
export class QueryBox {
  #typed: string | undefined;
  #wait: Subscription | undefined;
  readonly #debounce: number;
  readonly #onRest: (query: string) => void;

  constructor(debounce: number, onRest: (query: string) => void) {
    this.#debounce = debounce;
    this.#onRest = onRest;
  }

  type(query: string): void {
    this.take();
    if (!this.#debounce) return this.#onRest(query);
    this.#typed = query;
    this.#wait = timer(this.#debounce).subscribe(() => this.flush());
  }

  /** Ends the wait, and gives the query that was held back. */
  take(): string | undefined {
    const typed = this.#typed;
    this.#wait?.unsubscribe();
    this.#typed = this.#wait = undefined;
    return typed;
  }

  flush(): void {
    const typed = this.take();
    if (typed !== undefined) this.#onRest(typed);
  }
}
