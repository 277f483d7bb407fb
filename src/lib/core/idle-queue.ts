import { inject, Injectable } from '@angular/core';
import { inNextTask } from './app/timers';
import type { Binding } from './binding';
import { drain } from './drain';
import type { Gate } from './gate';
import { Throttle } from './throttle';

/**
 * The gate of the `'idle'` strategy for values that a template reads. It shows them all in the next
 * task, since one check of a component takes all of its values anyway.
 */
@Injectable({ providedIn: 'root' })
export class IdleQueue implements Gate {
  /** Oldest first. */
  readonly waiting = new Set<Binding>();
  protected readonly throttle = inject(Throttle);
  #isScheduled = false;

  defers(): boolean {
    return true;
  }

  add(binding: Binding): void {
    this.waiting.add(binding);
    this.schedule();
  }

  delete(binding: Binding): void {
    this.waiting.delete(binding);
  }

  /** Shows all that waits. */
  flush(): void {
    this.throttle.show(drain(this.waiting));
  }

  protected onTurn(): void {
    this.flush();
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
