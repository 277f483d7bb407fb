import type { Scheduler } from './scheduler';
import type { Task } from './task';
import { TimedQueue } from './timed-queue';
import { nextFrame } from './wait';

/** Renders in a row that each emit a value for the next. Angular gives up with NG0103 at ten. */
export const MAX_ROUNDS = 8;

/**
 * Leaves to the next frame a binding that gets a value whenever it renders. That wait is no pending
 * task, or the app would never be stable.
 */
export class LoopLimit extends TimedQueue {
  /** How many renders led up to the one that is running. */
  depth = 0;

  constructor(scheduler: Scheduler) {
    super(() => scheduler.app.outside(() => nextFrame(() => scheduler.flush(this.take()))));
  }

  /** Whether a task may go on to this round of a loop. If not, it waits here. */
  allows(task: Task, round: number, limit = MAX_ROUNDS): boolean {
    if (round > limit) task.waitIn(this);
    return round <= limit;
  }

  yieldsToCheck(): boolean {
    return true;
  }
}
