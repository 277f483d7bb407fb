import { drain } from './drain';
import type { Queue, Task } from './task';
import { toggle } from './toggle';

/** A queue with a clock, which runs for as long as any task waits. */
export class TimedQueue<T extends Task = Task> implements Queue<T> {
  /** Oldest first. */
  readonly tasks = new Set<T>();
  protected readonly runClock: (on: boolean) => void;

  /** @param startClock Starts the wait for the queue's next turn, and returns what withdraws it. */
  constructor(startClock: () => () => void) {
    this.runClock = toggle(startClock);
  }

  add(task: T): void {
    this.tasks.add(task);
    this.runClock(true);
  }

  delete(task: T): void {
    this.tasks.delete(task);
    this.runClock(this.tasks.size > 0);
  }

  /** Takes out all the tasks, and stops the clock. */
  take(): T[] {
    const tasks = drain(this.tasks);
    this.runClock(false);
    return tasks;
  }
}
