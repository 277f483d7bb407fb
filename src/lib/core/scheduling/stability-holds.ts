import { inject, Injectable, PendingTasks } from '@angular/core';
import { Scheduler } from './scheduler';
import { afterTimeout } from './wait';

const DEFAULT_TIMEOUT = 5000;

/**
 * Keeps the app from becoming stable for a limited time. A server sends its response once the app
 * is stable, and that is also when hydration discards the server's views that nobody has claimed.
 */
@Injectable({ providedIn: 'root' })
export class StabilityHolds {
  readonly #scheduler = inject(Scheduler);
  readonly #pendingTasks = inject(PendingTasks);
  /** On a server all holds share one deadline, so that a waterfall of them cannot add up. */
  #deadline: number | undefined;

  /** Holds until the returned function is called, or until `onTimeout` has run. */
  hold(onTimeout: () => void): () => void {
    const scheduler = this.#scheduler;
    let timeout = scheduler.config.suspense?.serverTimeout ?? DEFAULT_TIMEOUT;
    if (scheduler.app.isServer) {
      const now = performance.now();
      timeout = Math.max(0, (this.#deadline ??= now + timeout) - now);
    }
    return scheduler.app.outside(() => {
      const release = this.#pendingTasks.add();
      const cancel = afterTimeout(() => {
        scheduler.app.attempt(onTimeout);
        release();
      }, timeout);
      return () => {
        cancel();
        release();
      };
    });
  }
}
