import type { Scheduler } from './scheduler';
import type { Task } from './task';
import { TimedQueue } from './timed-queue';
import { afterTimeout } from './wait';

/** Milliseconds of idle work between two chances for input and frames. */
const SLICE = 10;
/** The most tasks that one slice sends Angular to. */
const ROUND_SIZE = 256;

/**
 * Renders the bindings on the `'idle'` strategy in slices of time. A slice is one tick, in which each
 * binding takes its value only if there is time left.
 */
export class IdleQueue extends TimedQueue {
  readonly #scheduler: Scheduler;
  /** The oldest tasks. A tick goes in the page's order, so newer ones must not join and overtake them. */
  #round = new Set<Task>();
  /** The running slice. Its time counts from the first value that it takes. */
  #slice: { ms: number; end?: number } | undefined;

  constructor(scheduler: Scheduler) {
    super(() => scheduler.app.whilePending(() => afterTimeout(() => this.flush(SLICE))));
    this.#scheduler = scheduler;
  }

  override delete(task: Task): void {
    this.#round.delete(task);
    super.delete(task);
  }

  yieldsToCheck(task: Task): boolean {
    const slice = this.#slice;
    if (!slice || !this.#round.has(task)) return false;
    const now = performance.now();
    return now <= (slice.end ??= now + slice.ms);
  }

  /** Runs a slice of `ms`. With no limit, that shows all that waits. */
  flush(ms = Infinity): void {
    const tasks = [...this.tasks];
    if (!this.#round.size) this.#round = new Set(tasks.slice(0, ROUND_SIZE));
    // Any pipe or signal may be the `@if` around a task of the round, so they all go.
    const due = tasks.filter(({ kind }) => kind === 'pipe' || kind === 'signal' || ms > SLICE);
    for (const task of [...due, ...this.#round]) {
      for (let { outer } = task; outer; { outer } = outer)
        if (this.tasks.has(outer)) outer.notify();
    }
    for (const task of due) task.notify();

    this.#slice = { ms };
    for (const task of [...this.#round]) task.request();
    // Asked for first, the next timer's minimum delay passes while this slice works.
    this.runClock(false);
    this.runClock(this.tasks.size > 0);
    this.#scheduler.app.tick();
    // The tick does not come by a detached view.
    for (const task of this.#round) task.catchUp();
    this.#slice = undefined;
  }
}
