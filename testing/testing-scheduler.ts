import { afterNextRender, Injectable, untracked } from '@angular/core';
import { _Scheduler } from 'rx-frame';

type Task = Parameters<_Scheduler['admit']>[0];

/** Lets no value wait, so that each shows at the next change detection. */
@Injectable()
export class TestingScheduler extends _Scheduler {
  override readonly canDefer = false;

  override admit(task: Task, isImmediate: boolean): boolean {
    // As `async` does: specs rely on it to show their own changes to the host.
    task.markHost?.();
    return super.admit(task, isImmediate);
  }

  /** Effects and callbacks have run when `detectChanges()` returns. Running one twice does nothing. */
  override afterTick(callback: () => void): void {
    super.afterTick(callback);
    untracked(() => afterNextRender(callback, this.app));
  }
}
