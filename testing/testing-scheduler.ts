import { effect, Injectable, signal, untracked } from '@angular/core';
import { _Scheduler } from 'rx-frame';

type Task = Parameters<_Scheduler['schedule']>[0];

/** Commits each value as it comes, and renders at the next change detection or microtask. */
@Injectable()
export class TestingScheduler extends _Scheduler {
  private readonly arrivals = signal(0);
  private inChangeDetection = false;

  constructor() {
    super();
    // `fixture.detectChanges()` runs root effects before it checks any view.
    effect(() => {
      this.arrivals();
      this.inChangeDetection = true;
      untracked(() => this.flush());
      this.inChangeDetection = false;
    });
  }

  override schedule(task: Task): void {
    super.schedule(task, 'immediate');
    if (this.running) return;
    this.guard(() => {
      task.commit?.();
      // As `async` does: specs rely on it to show their own changes to the host.
      task.detector?.markForCheck();
      this.arrivals.update((count) => count + 1);
    });
  }

  override tick(): void {
    if (!this.inChangeDetection) super.tick();
  }
}
