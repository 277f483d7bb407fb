import { inject, PendingTasks } from '@angular/core';
import { toggle } from '../shared/toggle';
import { Timer } from './timer';

/** Decides when a fallback shows: not before its delay, and for no less than its minimum. */
export class FallbackTiming {
  #showing = false;
  readonly #delay: Timer;
  readonly #minimum: Timer;
  readonly #pendingTasks = inject(PendingTasks);
  /** Held while only the minimum keeps content back, since the DOM is not current then. */
  readonly #holdStability = toggle(() => this.#pendingTasks.add());

  constructor(onElapsed: () => void) {
    this.#delay = new Timer(onElapsed);
    this.#minimum = new Timer(onElapsed);
  }

  /** Whether the fallback shows now, given whether it is wanted. */
  decide(wanted: boolean, delay: number, minimum: number): boolean {
    if (wanted && !this.#showing) this.#delay.start(delay);
    this.#showing = this.#showing
      ? wanted || !this.#minimum.elapsed
      : wanted && this.#delay.elapsed;
    if (this.#showing || !wanted) this.#delay.reset();
    if (this.#showing) this.#minimum.start(minimum);
    else this.#minimum.reset();

    this.#holdStability(this.#showing && !wanted);
    return this.#showing;
  }

  stop(): void {
    this.#showing = false;
    this.decide(false, 0, 0);
  }
}
