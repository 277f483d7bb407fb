import { inject } from '@angular/core';
import type { Binding } from '../core/binding/binding';
import type { Pace } from '../core/binding/scope';
import { drain } from '../core/scheduling/drain';
import { Scheduler } from '../core/scheduling/scheduler';
import { toggle } from '../core/scheduling/toggle';
import { frameAt, NULL_GAP, Rate, turnsNull, wake } from './turns';

/** The pace of `maxFps`: a value on a quiet page takes the usual path, and later ones wait their turn. */
export class FrameCap implements Pace {
  readonly #scheduler = inject(Scheduler);
  readonly #rate: Rate;
  readonly #waiting = new Set<Binding>();
  /** Whether values are passing, as all do that come together with the first. */
  #isOpen = false;
  /** Whether one of the waiting values may close a guard. */
  #isClosing = false;
  #lastClosing = -Infinity;
  #streak = 0;
  readonly #holdStability = this.#scheduler.app.pendingTask();
  readonly #awaitTurn = toggle(() =>
    this.#scheduler.app.outside(() => frameAt(this.#rate.next, () => this.#turn())),
  );

  constructor(maxFps: number) {
    this.#rate = new Rate(maxFps);
    this.#scheduler.paces.push(this);
    this.#scheduler.userInput.listen();
  }

  defers(binding: Binding): boolean {
    if (this.#isOpen || binding.isUrgent) return false;
    if (!this.#waiting.size && this.#isQuiet) {
      this.#open();
      return false;
    }
    if (turnsNull(binding)) {
      this.#isClosing = performance.now() - this.#lastClosing < NULL_GAP;
      if (!this.#isClosing) return this.#close();
    }
    this.#waiting.add(binding);
    this.#arm();
    return true;
  }

  yieldsToCheck(): boolean {
    return this.#isClosing;
  }

  #close(): false {
    this.#lastClosing = performance.now();
    this.#open();
    this.flush();
    return false;
  }

  forget(binding: Binding): void {
    if (this.#waiting.delete(binding)) this.#arm();
  }

  flush(): void {
    wake(this.#take());
    this.#arm();
  }

  /** A flood is over once it has let a whole turn go by. */
  get #isQuiet(): boolean {
    const { next, period } = this.#rate;
    return performance.now() >= next + (this.#streak ? period : 0);
  }

  #open(): void {
    this.#streak = 0;
    this.#rate.take(performance.now());
    this.#isOpen = true;
    this.#scheduler.app.outside(() => queueMicrotask(() => (this.#isOpen = false)));
  }

  #turn(): void {
    this.#awaitTurn(false);
    this.#streak++;
    this.#rate.take(performance.now());
    this.#scheduler.render(this.#take(), true);
    this.#arm();
  }

  #take(): Binding[] {
    this.#isClosing = false;
    return drain(this.#waiting);
  }

  #arm(): void {
    const isWaiting = this.#waiting.size > 0;
    this.#awaitTurn(isWaiting);
    this.#holdStability(isWaiting);
  }
}
