import type { AngularLink } from '../angular/angular-link';
import { parentsFirst } from './queue';
import type { Task } from './task';

/** The tasks that have left the queue and are not on the page yet, and the ways to get them there. */
export class Batch {
  readonly #angular: AngularLink;
  readonly #tasks = new Set<Task>();
  /** The components that this batch has checked, and whether each check went well. */
  readonly #checked = new Map<object, boolean>();

  constructor(angular: AngularLink) {
    this.#angular = angular;
  }

  get size(): number {
    return this.#tasks.size;
  }

  /** Has a task take its newest state. If that is not all, it stays until it is shown. */
  commit(task: Task): void {
    try {
      task.commit?.();
    } catch (error) {
      this.#angular.report(error);
    }
    if (task.isUnfinished?.()) this.#tasks.add(task);
  }

  delete(task: Task): boolean {
    return this.#tasks.delete(task);
  }

  /** One way: Angular is about to render, and checks the views that we mark. */
  mark(isFirst: boolean): void {
    for (const task of this.#tasks) this.#attempt(() => task.mark?.(isFirst));
  }

  /** Lets go of what Angular's pass has shown. One that throws leaves the rest for `show`. */
  dropFinished(): void {
    for (const task of this.#tasks) if (!task.isUnfinished?.()) this.#tasks.delete(task);
  }

  /** The other way: each task checks its own view, parents first. */
  show(): void {
    const angular = this.#angular;
    // A tick that is due may remove the views that we would check, so it goes first, with our values.
    angular.tickIfDue();
    if (!this.size) return;
    const tasks = parentsFirst([...this.#tasks]);
    const failures: [Task, unknown][] = [];
    tasks.forEach((task) => {
      try {
        task.render?.();
      } catch (error) {
        failures.push([task, error]);
        angular.requestTick();
      }
    });
    tasks.forEach((task) => {
      this.#tasks.delete(task);
      if (task.finish) this.#attempt(() => task.finish!());
    });
    if (this.#checked.size) this.#checked.clear();
    // What the views have asked of Angular, such as `animate.enter`, must come before the paint.
    angular.tickIfDue();
    for (const [task, error] of failures) {
      // Not if a guard has removed the view after all, or if a tick has reported the same error.
      if (!task.isDestroyed && String(error) !== angular.watch.thrown) angular.report(error);
    }
  }

  /** Runs the check of a component unless this batch has, and tells whether it went well. */
  checkOnce(component: object, check: () => void): boolean {
    if (!this.#checked.has(component)) {
      this.#checked.set(component, false);
      check();
      this.#checked.set(component, true);
    }
    return this.#checked.get(component)!;
  }

  #attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#angular.report(error);
    }
  }
}
