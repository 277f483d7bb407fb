import { inject } from '@angular/core';
import type { Binding } from '../core/binding/binding';
import type { Pace } from '../core/binding/scope';
import { BREATH } from '../core/scheduling/clock';
import { drain } from '../core/scheduling/queue';
import { Scheduler } from '../core/scheduling/scheduler';
import { toggle } from '../core/scheduling/toggle';
import { Exemptions } from './exemptions';
import { beforeRender, frameAt, Rate, show, wake } from './turns';

/** The pace of `maxFps`: a value on a quiet page takes the usual path, and later ones wait their turn. */
export class FrameCap implements Pace {
  readonly #scheduler = inject(Scheduler);
  readonly #exemptions = inject(Exemptions);
  readonly #rate: Rate;
  readonly #waiting = new Set<Binding>();
  /** Whether values are passing, as all do that come together with the first. */
  #isOpen = false;
  /** Whether one of the waiting values may close a guard. */
  #isClosing = false;
  #streak = 0;
  readonly #holdStability = this.#scheduler.angular.pendingTask();
  readonly #awaitTurn = toggle(() =>
    this.#scheduler.angular.outside(() => frameAt(this.#rate.next, () => this.#turn())),
  );

  constructor(maxFps: number) {
    this.#rate = new Rate(maxFps);
    this.#scheduler.paces?.push(this);
    beforeRender(this.#scheduler, (isCalled) => {
      if (isCalled || this.#isClosing) this.flush();
    });
  }

  defers(binding: Binding): boolean {
    if (this.#isOpen || this.#exemptions.cover(binding)) return false;
    if (!this.#waiting.size && this.#isQuiet) {
      this.#open();
      return false;
    }
    this.#isClosing ||= binding.isClosing();
    if (binding.isPaced) return true;
    this.#waiting.add(binding);
    this.#arm();
    return true;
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
    this.#scheduler.angular.outside(() => queueMicrotask(() => (this.#isOpen = false)));
  }

  #turn(): void {
    this.#awaitTurn(false);
    this.#streak++;
    this.#rate.take(performance.now());
    show(this.#scheduler, this.#take());
    this.#arm();
  }

  #take(): Binding[] {
    this.#isClosing = false;
    return drain(this.#waiting);
  }

  #arm(): void {
    const isWaiting = this.#waiting.size > 0;
    this.#awaitTurn(isWaiting);
    this.#holdStability(isWaiting && (this.#streak + 1) % BREATH > 0);
  }
}
