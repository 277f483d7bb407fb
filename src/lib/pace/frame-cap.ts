import type { Binding, Pace } from '../core/binding/binding';
import { drain } from '../core/scheduling/drain';
import { toggle } from '../core/scheduling/toggle';
import { BasePace } from './base-pace';
import { frameAt } from './rate';

/** The pace of `maxFps`: a value on a quiet page goes at once, and later ones wait their turn. */
export class FrameCap extends BasePace implements Pace {
  readonly #waiting = new Set<Binding>();
  /** The batch whose values pass, since one of them has. */
  #passing = -1;
  /** After a turn, the page is quiet only once a whole turn has gone by with no value. */
  #quietAt = 0;
  readonly #holdStability = this.scheduler.app.pendingTask();
  readonly #awaitTurn = toggle(() =>
    this.scheduler.app.outside(() => frameAt(this.rate.next, () => this.#turn())),
  );

  constructor() {
    super();
    this.scheduler.paces.push(this);
  }

  defers(binding: Binding): boolean {
    if (this.#passing === this.scheduler.batch || binding.isUrgent) return false;
    const now = performance.now();
    if ((!this.#waiting.size && now >= this.#quietAt) || this.letsNullPass(binding, now)) {
      this.#passing = this.scheduler.openBatch();
      this.#quietAt = this.rate.take(now);
      this.flush();
      return false;
    }
    this.#waiting.add(binding);
    this.#update();
    return true;
  }

  forget(binding: Binding): void {
    if (this.#waiting.delete(binding)) this.#update();
  }

  flush(): void {
    for (const binding of [...this.#waiting]) binding.wake();
  }

  #turn(): void {
    this.#awaitTurn(false);
    this.#quietAt = this.rate.take(performance.now()) + this.rate.period;
    const bindings = drain(this.#waiting);
    // The pending task ends first. Angular reports the app stable only after the tick that follows that.
    this.#holdStability(false);
    this.scheduler.render(bindings, true);
    this.#update();
  }

  #update(): void {
    const isWaiting = this.#waiting.size > 0;
    this.hasNull &&= isWaiting;
    this.#awaitTurn(isWaiting);
    this.#holdStability(isWaiting);
  }
}
