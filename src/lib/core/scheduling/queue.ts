import type { Task } from './task';

/** What waits to be shown, and in which order. It knows nothing of Angular or of time. */
export class Queue {
  // A task waits in the lane of its strategy.
  readonly frame = new Set<Task>();
  readonly immediate = new Set<Task>();
  readonly idle = new Set<Task>();

  /** Takes a task out, and tells whether that emptied a lane. */
  delete(task: Task): boolean {
    let emptied = false;
    for (const lane of [this.frame, this.immediate, this.idle]) {
      if (lane.delete(task) && !lane.size) emptied = true;
    }
    return emptied;
  }

  /** Takes out the immediate tasks, and those of the frame that `accepts` lets go. */
  take(accepts?: (task: Task) => boolean): Task[] {
    const batch = [...this.immediate];
    this.immediate.clear();
    for (const task of accepts ? this.frame : []) {
      if (!accepts!(task)) continue;
      this.frame.delete(task);
      batch.push(task);
    }
    return parentsFirst(batch);
  }

  /** Leaves the tasks of another lane to the frame. */
  leaveToFrame(lane: Set<Task>): void {
    for (const task of lane) this.frame.add(task);
    lane.clear();
  }
}

export function parentsFirst<T extends Task>(tasks: T[]): T[] {
  return tasks.sort((a, b) => a.order - b.order);
}
