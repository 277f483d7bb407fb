import { Injectable, untracked } from '@angular/core';
import { _Scheduler } from 'rx-frame';

type Task = Parameters<_Scheduler['schedule']>[0];

/** Commits each value as it comes, and renders at the next change detection or microtask. */
@Injectable()
export class TestingScheduler extends _Scheduler {
  override readonly paces = null;

  override schedule(task: Task): void {
    super.schedule(task, 'immediate');
    // A render that is running takes the value by itself, when that is safe.
    if (this.isRendering || this.angular.watch.isRendering) return;
    untracked(() => {
      this.batch.commit(task);
      // As `async` does: specs rely on it to show their own changes to the host.
      task.detector?.markForCheck();
    });
  }

  /** Effects and callbacks have run when `detectChanges()` returns. */
  protected override afterTick(): void {
    super.afterTick();
    this.flush();
  }
}
