import { effect, inject, untracked, type WritableResource } from '@angular/core';
import { App } from '../../core/app/app';
import { reportError } from '../../core/app/errors';
import { inMicrotask } from '../../core/app/timers';
import { drain } from '../../core/drain';
import type { Refresh } from '../refresh';
import { Registry } from '../registry';
import { RxRequests } from '../rx-requests';
import type { Call } from './call';
import type { CallLog } from './call-log';

type Reloadable = Pick<WritableResource<unknown>, 'reload' | 'isLoading'>;

/** A loadable of ours can tell when its answer has come. A stand-in cannot. */
export type Refreshable = { refresh(): void; awaitRefresh?(refresh: Refresh): void } | Reloadable;

/** Asks an action's loadables and resources again, and settles its calls. Construct it in the owner's context. */
export class Refresher<A> {
  readonly #app = inject(App);
  readonly #registry = inject(Registry);
  readonly #targets: readonly Refreshable[];
  readonly #log: CallLog<A>;
  /** The calls that are done, and whose keys have no other open. One refresh serves them all. */
  readonly #due = new Set<Call<A>>();

  constructor(targets: readonly Refreshable[], log: CallLog<A>) {
    this.#targets = targets;
    this.#log = log;
  }

  /**
   * A call of this key may have ended.
   *
   * @param isAlone Whether its refresh waits for no other key, beyond those that end with it.
   */
  noteEnd(key: unknown, isAlone: boolean): void {
    const { open, unrefreshed = [] } = this.#log.of(key) ?? {};
    if (open?.size) return;
    for (const call of unrefreshed)
      if (this.#due.add(call).size === 1 && isAlone) inMicrotask(() => this.flush());
  }

  flush(): void {
    const log = this.#log;
    const isDone = ({ state }: Call<A>): boolean => state.status === 'done';
    const calls = drain(this.#due).filter(isDone);
    if (!calls.length) return;
    const onDone = (): void => {
      if (refreshes.every((each) => each.isDone))
        for (const call of calls.filter(isDone)) log.set(call, { status: 'settled', refreshes });
      log.notify(calls);
    };
    const targets = this.#targets.flatMap<Refreshable>((target) =>
      target instanceof RxRequests
        ? this.#registry.members.flatMap(({ loadable }) => loadable ?? [])
        : target,
    );
    const refreshes: Refresh[] = [...new Set(targets)].map((target) => ({
      target,
      isDone: false,
      onDone,
    }));
    for (const call of calls) log.set(call, { status: 'done', refreshes });
    if (!refreshes.length) return onDone();
    if (!this.#app.ref.destroyed) this.#registry.forgetServerResponses();
    for (const refresh of refreshes) this.#start(refresh);
  }

  #start(refresh: Refresh): void {
    const target = refresh.target as Refreshable;
    try {
      if (!('refresh' in target)) return this.#reload(target, refresh);
      if (target.awaitRefresh) return target.awaitRefresh(refresh);
      target.refresh();
    } catch (error) {
      reportError(this.#app, error);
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
