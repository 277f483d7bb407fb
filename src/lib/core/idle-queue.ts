import { inject, Injectable } from '@angular/core';
import { inNextTask } from './app/timers';
import type { Binding } from './binding';
import { drain } from './drain';
import type { Queue } from './gate';
import { Throttle } from './throttle';

/**
 * The queue of the `'idle'` strategy for values that a template reads. It shows them all in the next
 * task, since one check of a component takes all of its values anyway.
 */
@Injectable({ providedIn: 'root' })
export class IdleQueue implements Queue {
  /** Oldest first. */
  readonly waiting = new Set<Binding>();
  protected readonly throttle = inject(Throttle);
  #isScheduled = false;

  add(binding: Binding): void {
    this.waiting.add(binding);
    this.schedule();
  }

  delete(binding: Binding): void {
    this.waiting.delete(binding);
  }

  protected onTurn(): void {
    this.throttle.show(drain(this.waiting));
  }

  protected schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    inNextTask(this.throttle.app, () => {
      this.#isScheduled = false;
      this.onTurn();
    });
  }
}
