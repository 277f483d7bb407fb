import { inject } from '@angular/core';
import { Scheduler } from '../scheduling/scheduler';

/** A timeout that runs outside Angular's zone, and remembers that it has elapsed until reset. */
export class Timer {
  elapsed = false;
  private readonly scheduler = inject(Scheduler);
  private id: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onElapsed: () => void) {}

  /** Starts it, unless it is running or has elapsed. With no time to wait, it has elapsed. */
  start(ms: number): void {
    if (this.elapsed || this.id !== undefined) return;
    this.elapsed = !(ms > 0);
    if (this.elapsed) return;
    const elapse = (): void => {
      this.id = undefined;
      this.elapsed = true;
      this.onElapsed();
    };
    this.id = this.scheduler.outside(() => setTimeout(elapse, ms));
  }

  reset(): void {
    if (this.id !== undefined) clearTimeout(this.id);
    this.id = undefined;
    this.elapsed = false;
  }
}
