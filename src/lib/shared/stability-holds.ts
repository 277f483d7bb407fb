import { inject, Injectable } from '@angular/core';
import { App } from '../core/app/app';
import { attempt } from '../core/app/errors';
import { afterTimeout } from '../core/app/timers';

const DEFAULT_TIMEOUT = 5000;

/**
 * Keeps the app from becoming stable for a limited time. A server sends its response once the app
 * is stable, and that is also when hydration discards the server's views that nobody has claimed.
 */
@Injectable({ providedIn: 'root' })
export class StabilityHolds {
  readonly #app = inject(App);
  /** On a server all holds share one deadline, so that a waterfall of them cannot add up. */
  #deadline: number | undefined;

  /** Holds until the returned function is called, or until `onTimeout` has run. */
  hold(onTimeout: () => void): () => void {
    const app = this.#app;
    let timeout = app.config.suspense?.serverTimeout ?? DEFAULT_TIMEOUT;
    if (app.isServer) {
      const now = performance.now();
      timeout = Math.max(0, (this.#deadline ??= now + timeout) - now);
    }
    return app.outside(() => {
      const release = app.pendingTasks.add();
      const cancel = afterTimeout(() => {
        attempt(app, onTimeout);
        release();
      }, timeout);
      return () => {
        cancel();
        release();
      };
    });
  }
}
