import { drain } from './drain';
import { FloodDetector } from './flood-detector';
import type { Scheduler } from './scheduler';
import { needsRender, type Queue, type Task } from './task';
import { inMicrotask } from './wait';

/**
 * In a flood, keeps the values of the busy bindings until the next frame.
 *
 * A binding that Angular renders waits only while the app is stable. Angular adds a pending task
 * when it schedules a tick, so the app turns unstable before every tick. The waiting values then
 * join that tick, and no check finds one of them behind a signal or another binding.
 */
export class Flood implements Queue {
  readonly detector: FloodDetector;
  readonly #scheduler: Scheduler;
  readonly #rendered = new Set<Task>();
  readonly #direct = new Set<Task>();
  #isAppStable = false;
  /** The last batch that is known to have had a value. */
  #lastBatch = -1;

  constructor(scheduler: Scheduler) {
    this.#scheduler = scheduler;
    this.detector = new FloodDetector(scheduler.app, () => this.flush());
    scheduler.app.watchStability((isStable) => {
      this.#isAppStable = isStable;
      // Angular is half-way through scheduling its tick, and a mark made now would leak a pending
      // task. A microtask comes before that tick. With zone.js it must stay in the zone to do so.
      if (!isStable && this.#rendered.size) inMicrotask(() => this.release());
    });
  }

  /** Notes a binding's new value, and tells whether that is to wait. */
  defers(task: Task): boolean {
    const { detector } = this;
    const scheduler = this.#scheduler;
    // Telling batches apart takes a microtask for each, so it stops once the frame is known to be busy.
    if (scheduler.batch !== this.#lastBatch && !detector.isBusy) {
      if (!scheduler.app.isBootstrapped) return false;
      this.#lastBatch = scheduler.openBatch();
      detector.noteBatch();
    }
    const isBusy = detector.noteValue(task);
    return isBusy && detector.isFlood && task.mayWait && (this.#isAppStable || !needsRender(task));
  }

  add(task: Task): void {
    this.#waitingLike(task).add(task);
  }

  delete(task: Task): void {
    this.#waitingLike(task).delete(task);
  }

  yieldsToCheck(task: Task): boolean {
    return needsRender(task);
  }

  /** Angular has work, so it is told of all the values that it renders. */
  release(): void {
    if (this.#rendered.size) for (const task of drain(this.#rendered)) task.notify();
  }

  /** Shows the waiting values. The direct ones go last, with those that the tick has added. */
  flush(): void {
    this.#scheduler.flush(drain(this.#rendered));
    this.#scheduler.flush(drain(this.#direct));
  }

  #waitingLike(task: Task): Set<Task> {
    return needsRender(task) ? this.#rendered : this.#direct;
  }
}
