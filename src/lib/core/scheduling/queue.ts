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
    const tasks = drain(this.immediate);
    if (accepts)
      drain(this.frame).forEach((task) =>
        accepts(task) ? tasks.push(task) : this.frame.add(task),
      );
    return parentsFirst(tasks);
  }

  /** Takes out the immediate tasks, and all those of the frame. */
  takeAll(): Task[] {
    this.leaveToFrame(this.immediate);
    return parentsFirst(drain(this.frame));
  }

  /** Leaves the tasks of another lane to the frame. */
  leaveToFrame(lane: Set<Task>): void {
    if (lane.size) for (const task of drain(lane)) this.frame.add(task);
  }
}

export function parentsFirst<T extends Task>(tasks: T[]): T[] {
  return tasks.length > 1 ? tasks.sort((a, b) => a.order - b.order) : tasks;
}

/** Empties a set, and gives what it had. Clearing allocates, so an empty one is left alone. */
export function drain<T>(set: Set<T>): T[] {
  if (!set.size) return [];
  const items = [...set];
  set.clear();
  return items;
}
