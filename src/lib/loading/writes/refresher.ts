import {
  ApplicationRef,
  effect,
  inject,
  TransferState,
  untracked,
  type WritableResource,
} from '@angular/core';
import { AppLink } from '../../core/angular/app-link';
import { afterTimeout } from '../../core/scheduling/wait';
import type { Refresh } from '../refresh';

type Reloadable = Pick<WritableResource<unknown>, 'reload' | 'isLoading'>;

/** A loadable of ours can tell when its answer has come. A stand-in cannot. */
export type Refreshable = { refresh(): void; awaitRefresh?(refresh: Refresh): void } | Reloadable;

/** The most milliseconds that a refresh waits for hydration to end. */
const HYDRATION_TIMEOUT = 5000;

/** Asks an action's loadables and resources again. Construct it in the owner's context. */
export class Refresher {
  readonly #app = inject(AppLink);
  readonly #targets: readonly Refreshable[];
  /** Until the app is first stable, `HttpClient` answers from the transfer cache. */
  #hydration: Promise<void> | undefined;

  constructor(targets: readonly Refreshable[]) {
    this.#targets = targets;
    if (!targets.length || this.#app.isServer || inject(TransferState).isEmpty) return;
    const stable = inject(ApplicationRef).whenStable();
    this.#hydration = stable.then(() => (this.#hydration = undefined));
  }

  get hasTargets(): boolean {
    return this.#targets.length > 0;
  }

  /** Makes a refresh for each target, to be started. */
  prepare(onDone: () => void): Refresh[] {
    return this.#targets.map((target) => ({ target, isDone: false, onDone }));
  }

  start(refreshes: Refresh[]): void {
    const hydration = this.#hydration;
    if (!hydration) return refreshes.forEach((each) => this.#start(each));
    const timeout = new Promise<void>((resolve) => {
      void hydration.then(this.#app.outside(() => afterTimeout(resolve, HYDRATION_TIMEOUT)));
    });
    void Promise.race([hydration, timeout]).then(() => {
      this.#hydration = undefined;
      this.start(refreshes);
    });
  }

  #start(refresh: Refresh): void {
    const target = refresh.target as Refreshable;
    try {
      if (!('refresh' in target)) return this.#reload(target, refresh);
      if (target.awaitRefresh) return target.awaitRefresh(refresh);
      target.refresh();
    } catch (error) {
      this.#app.report(error);
    }
    refresh.isDone = true;
    refresh.onDone();
  }

  #reload(resource: Reloadable, refresh: Refresh): void {
    // A resource that is loading refuses to reload, and the answer that it awaits may be too old.
    let isAsked = resource.reload() || !resource.isLoading();
    let isDone = false;
    // A template may read the answer before the effect does.
    const get = (): boolean => (isDone ||= isAsked && !untracked(resource.isLoading));
    Object.defineProperty(refresh, 'isDone', { get });
    if (refresh.isDone) return refresh.onDone();
    const follow = (): void => {
      if (!resource.isLoading() && !isAsked) isAsked = untracked(() => resource.reload()) || true;
      if (!refresh.isDone) return;
      waiter.destroy();
      untracked(refresh.onDone);
    };
    const waiter = effect(follow, { injector: this.#app.injector });
  }
}
