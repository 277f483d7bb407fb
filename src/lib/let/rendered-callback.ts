import type { Scheduler } from '../core/scheduling/scheduler';

/** Calls `rendered` for a value that is in the DOM: after Angular's tick, when it is free to change state. */
export class RenderedCallback {
  readonly #scheduler: Scheduler;
  readonly #call: () => void;
  /** The value is `owed` a call from when it comes, and the call is `due` once its view is checked. */
  #state: 'none' | 'owed' | 'due' = 'none';

  constructor(scheduler: Scheduler, call: () => void) {
    this.#scheduler = scheduler;
    this.#call = call;
  }

  /** The view is about to show something else: a value that is owed a call, or no value. */
  expect(isValue: boolean): void {
    this.#state = isValue ? 'owed' : 'none';
  }

  onChecked(): void {
    if (this.#state !== 'owed') return;
    this.#state = 'due';
    this.#scheduler.afterTick(() => {
      if (this.#state !== 'due') return;
      this.#state = 'none';
      this.#call();
    });
  }
}
