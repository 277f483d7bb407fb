import { inject, Injectable, untracked, type Signal } from '@angular/core';
import { Registry } from './registry';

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

  /** Whether a load, a refresh or a write is out. A load that has given a value and stays open does not count. */
  readonly pending: Signal<boolean> = this.#registry.pending.asReadonly();

  /** Refreshes each loadable and search in the background. An action can list the service in its `refresh`. */
  readonly refresh = (): void => {
    for (const { loadable } of this.#registry.members) loadable?.refresh();
  };

  /**
   * Leaves nothing of the last user. It aborts running calls, drops queued ones, and forgets failures,
   * optimistic edits and remembered values. A bound loadable loses its value, and fetches again.
   */
  readonly reset = (): void =>
    untracked(() => {
      const { members } = this.#registry;
      for (const member of members) member.reset();
      for (const member of members) member.restart?.();
    });
}
