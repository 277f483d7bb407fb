import { inject } from '@angular/core';
import { AppLink } from '../angular/app-link';
import type { Task, DeferralQueue } from './task';
import { toggle } from './toggle';
import { afterTimeout } from './wait';

/** Milliseconds of idle work between two chances for input and frames. */
const SLICE = 10;

/** Renders the bindings on the `'idle'` strategy, oldest first, in slices of time. */
export class IdleQueue implements DeferralQueue {
  readonly #app = inject(AppLink);
  readonly #tasks = new Set<Task>();
  readonly #holdStability = this.#app.pendingTask();
  readonly #awaitSlice = toggle(() => this.#app.outside(() => afterTimeout(() => this.render())));

  add(task: Task): void {
    this.#tasks.add(task);
    this.#update();
  }

  forget(task: Task): void {
    this.#tasks.delete(task);
    this.#update();
  }

  render(ms = SLICE): void {
    const app = this.#app;
    // Asked for first, the next timer's minimum delay passes while this slice works.
    this.#awaitSlice(false);
    this.#update();
    // An `@if` may be about to remove these views. With zone.js, a tick would check them all.
    if (!app.hasZone) app.tick();
    const end = performance.now() + ms;
    app.inZone(() => {
      for (const task of this.#tasks) {
        if (task.render()) task.afterTick?.(true);
        if (performance.now() > end) break;
      }
    });
    if (!app.hasZone) app.tick();
  }

  #update(): void {
    this.#holdStability(this.#tasks.size > 0);
    this.#awaitSlice(this.#tasks.size > 0);
  }
}
