import { afterNextRender, Injectable, untracked } from '@angular/core';
import { _Scheduler } from 'rx-frame';

type Task = Parameters<_Scheduler['schedule']>[0];

/** Lets no value wait, so that each shows at the next change detection. */
@Injectable()
export class TestingScheduler extends _Scheduler {
  override readonly canDefer = false;

  override schedule(task: Task): void {
    // As `async` does: specs rely on it to show their own changes to the host.
    if (task.kind === 'view') task.presenter.detector?.markForCheck();
    super.schedule(task);
  }

  /** Effects and callbacks have run when `detectChanges()` returns. Running one twice does nothing. */
  override afterTick(callback: () => void): void {
    super.afterTick(callback);
    untracked(() => afterNextRender(callback, this.app));
  }
}
