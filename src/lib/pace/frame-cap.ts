import type { Binding } from '../core/binding/binding';
import { needsRender } from '../core/scheduling/task';
import { TimedQueue } from '../core/scheduling/timed-queue';
import { BasePace } from './base-pace';
import { frameAt } from './rate';

/** The pace of `maxFps`: a value on a quiet page goes at once, and later ones wait their turn. */
export class FrameCap extends BasePace {
  readonly #queue = new TimedQueue<Binding>(() =>
    this.scheduler.app.whilePending(() => frameAt(this.rate.next, () => this.#turn())),
  );
  /** The batch whose values pass, since one of them has. */
  #passing = -1;
  /** After a turn, the page is quiet only once a whole turn has gone by with no value. */
  #quietAt = 0;

  constructor() {
    super();
    this.scheduler.paces.push(this);
  }

  override add(binding: Binding): void {
    super.add(binding);
    this.#queue.add(binding);
  }

  override delete(binding: Binding): void {
    super.delete(binding);
    this.#queue.delete(binding);
  }

  flush(): void {
    for (const binding of [...this.#queue.tasks]) binding.notify();
  }

  protected waitsForTurn(binding: Binding, now: number): boolean {
    if (this.#passing === this.scheduler.batch) return false;
    const isQuiet = !this.#queue.tasks.size && now >= this.#quietAt;
    if (isQuiet) this.#quietAt = this.rate.take(now);
    else if (!this.isUrgent(binding, now)) return true;
    this.#passing = this.scheduler.openBatch();
    this.flush();
    return false;
  }

  #turn(): void {
    const { app } = this.scheduler;
    this.#quietAt = this.rate.take(performance.now()) + this.rate.period;
    const bindings = this.#queue.take();
    this.scheduler.flush(bindings);
    // Our pending task has ended, but a zoneless app is stable only after the next tick.
    if (!app.hasZone && !bindings.some(needsRender)) app.tick();
  }
}
