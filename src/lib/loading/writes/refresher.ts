import { afterEveryRender, effect, inject, untracked, type WritableResource } from '@angular/core';
import { App } from '../../core/app/app';
import { attempt } from '../../core/app/errors';
import { inMicrotask } from '../../core/app/timers';
import type { Loadable } from '../load/loadable';
import { Registry } from '../registry';
import { RxRequests } from '../rx-requests';
import type { Call, Refresh } from './call';
import type { CallLog } from './call-log';

type Reloadable = Pick<WritableResource<unknown>, 'reload' | 'isLoading' | 'status'>;

/** What an action can refresh: a loadable, a search's `results`, a resource, or `RxRequests`. */
export type Refreshable = Pick<Loadable<unknown>, 'refresh'> | Reloadable;

/** Asks an action's loadables and resources again, and settles its calls. Construct it in the owner's context. */
export class Refresher<A> {
  readonly #app = inject(App);
  readonly #registry = inject(Registry);
  readonly #targets: readonly Refreshable[];
  readonly #log: CallLog<A>;
  /** The calls that the next refresh is for. */
  readonly #due: Call<A>[] = [];

  constructor(targets: readonly Refreshable[], log: CallLog<A>) {
    this.#targets = targets;
    this.#log = log;
  }

  get targets(): Refreshable[] {
    const expand = (target: Refreshable): Refreshable | Refreshable[] =>
      target instanceof RxRequests ? this.#registry.loadables : target;
    return [...new Set(this.#targets.flatMap(expand))];
  }

  /** Calls that end together share a refresh. */
  add(calls: Call<A>[]): void {
    if (calls.length && !this.#due.length) inMicrotask(() => this.flush());
    for (const call of calls) this.#due.push(call);
  }

  flush(): void {
    const log = this.#log;
    const isDone = ({ state }: Call<A>): boolean => state.status === 'done';
    const calls = this.#due.splice(0).filter(isDone);
    if (!calls.length) return;
    const refreshes: Refresh[] = this.targets.map((target) => ({ target, isDone: () => false }));
    let open = refreshes.length + 1;
    const onEnd = (): void => {
      if (!--open)
        for (const call of calls.filter(isDone)) log.set(call, { status: 'settled', refreshes });
      log.notify(calls);
    };
    for (const call of calls) log.set(call, { status: 'done', refreshes });
    if (!this.#app.ref.destroyed) this.#registry.forgetServerResponses();
    for (const refresh of refreshes) {
      const target = refresh.target as Refreshable;
      if ('refresh' in target) void refreshLoadable(target, refresh).then(onEnd);
      else reloadResource(target, refresh, onEnd, this.#app);
    }
    onEnd();
  }
}

async function refreshLoadable(
  target: Partial<Loadable<unknown>>,
  refresh: Refresh,
): Promise<void> {
  let isDone = false;
  // The promise ends a microtask after the bindings have heard of the answer.
  refresh.isDone = () => (isDone ||= untracked(() => target.pending?.()) === false);
  await target.refresh!();
  isDone = true;
}

/**
 * A resource refuses to reload while it is loading, and that of a route also during a navigation. So it
 * is asked until it agrees. Once the app is stable there is nothing left to wait for: the resource's
 * page is detached, and it will load when that returns.
 */
function reloadResource(resource: Reloadable, refresh: Refresh, onEnd: () => void, app: App): void {
  let isAsked = false;
  let isDone = false;
  const ask = (): boolean => {
    const wasAsked = isAsked;
    attempt(app, () => (isAsked ||= resource.reload()));
    return isAsked !== wasAsked;
  };
  refresh.isDone = () => (isDone ||= isAsked && !untracked(resource.isLoading));
  if (app.ref.destroyed || (!ask() && untracked(resource.status) === 'idle')) {
    isDone = true;
    return onEnd();
  }

  const stops: (() => void)[] = [];
  const end = (): void => {
    isDone ||= !isAsked;
    const stopped = stops.splice(0);
    for (const stop of stopped) stop();
    if (stopped.length) untracked(onEnd);
  };
  const follow = (): void => {
    resource.isLoading();
    if (!ask() && refresh.isDone()) end();
  };
  const hooks = [effect(follow, app), afterEveryRender(() => void ask(), app)];
  const stability = app.ref.isStable.subscribe((isStable) => {
    // Angular is half-way through ending a task, so the resource is asked afterwards.
    if (isStable) app.afterTick(() => stops.length && !ask() && end());
  });
  stops.push(...hooks.map((hook) => () => hook.destroy()), () => stability.unsubscribe());
}
