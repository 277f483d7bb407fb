import { inject, Injectable, untracked, type Signal } from '@angular/core';
import { Registry } from './registry';
import { Unsaved } from './writes/unsaved';

/**
 * Stands for every action of the app, and every loadable and search that is bound or remembered in it.
 *
 * ```ts
 * signOut() {
 *   this.auth.clear();
 *   this.requests.reset();
 * }
 * ```
 */
@Injectable({ providedIn: 'root' })
export class RxRequests {
  readonly #registry = inject(Registry);
  readonly #unsaved = inject(Unsaved);

  /** Whether a load, a refresh or a write is out. A load that has given a value and stays open does not count. */
  readonly pending: Signal<boolean> = this.#registry.pending.asReadonly();

  /** Whether a write is queued, running or has failed, and not as `handled`. A sign-out can ask first by it. */
  readonly unsaved: Signal<boolean> = this.#unsaved.exists;

  /** Refreshes each loadable and search in the background. An action can list the service in its `refresh`. */
  readonly refresh = async (): Promise<void> => {
    await Promise.all(this.#registry.loadables.map((loadable) => loadable.refresh()));
  };

  /**
   * Leaves nothing of the last user. It forgets values, failures, queued calls and optimistic edits at
   * once. A task later it aborts what is still out, and fetches again. It may be called from anywhere, also
   * on every 401: requests that keep failing then stay failed.
   */
  readonly reset = (): void =>
    untracked(() => {
      if (this.#registry.resets.isRefused) return;
      this.#registry.forgetServerResponses();
      this.#unsaved.clear();
      this.#registry.resets.reset();
    });
}
