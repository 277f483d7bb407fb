import { inject } from '@angular/core';
import { App } from '../core/app/app';
import { afterTimeout } from '../core/app/timers';

/** A timeout that runs outside Angular's zone, and remembers that it has elapsed until reset. */
export class Timer {
  elapsed = false;
  readonly #app = inject(App);
  #cancel: (() => void) | undefined;
  readonly #onElapsed: () => void;

  constructor(onElapsed: () => void) {
    this.#onElapsed = onElapsed;
  }

  /** Starts it, unless it is running or has elapsed. With no time to wait, it has elapsed. */
  start(ms: number): void {
    if (this.elapsed || this.#cancel) return;
    this.elapsed = !(ms > 0);
    if (this.elapsed) return;
    const elapse = (): void => {
      this.#cancel = undefined;
      this.elapsed = true;
      this.#onElapsed();
    };
    this.#cancel = this.#app.outside(() => afterTimeout(elapse, ms));
  }

  reset(): void {
    this.#cancel?.();
    this.#cancel = undefined;
    this.elapsed = false;
  }
}
