import type { Scheduler } from '../core/scheduling/scheduler';

/** Calls `rendered` for a value that is in the DOM: after Angular's tick, when it is free to change state. */
export class RenderedCallback {
  readonly #scheduler: Scheduler;
  readonly #call: () => void;
  /** A value that awaits its call is `unchecked` until its view has been checked. */
  #state: 'none' | 'unchecked' | 'checked' = 'none';

  constructor(scheduler: Scheduler, call: () => void) {
    this.#scheduler = scheduler;
    this.#call = call;
  }

  /** The view is about to show something else: a value, which gets a call, or no value. */
  expect(isValue: boolean): void {
    this.#state = isValue ? 'unchecked' : 'none';
  }

  onChecked(): void {
    if (this.#state !== 'unchecked') return;
    this.#state = 'checked';
    this.#scheduler.afterTick(() => {
      if (this.#state !== 'checked') return;
      this.#state = 'none';
      this.#call();
    });
  }
}
