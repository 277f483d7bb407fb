import {
  ApplicationRef,
  effect,
  inject,
  TransferState,
  untracked,
  type WritableResource,
} from '@angular/core';
import { AppLink } from '../../core/angular/app-link';
import { drain } from '../../core/scheduling/drain';
import { afterTimeout, inMicrotask } from '../../core/scheduling/wait';
import type { Refresh } from '../refresh';
import { Registry } from '../registry';
import { RxRequests } from '../rx-requests';
import type { Call } from './call';
import type { CallLog } from './call-log';

type Reloadable = Pick<WritableResource<unknown>, 'reload' | 'isLoading'>;

/** A loadable of ours can tell when its answer has come. A stand-in cannot. */
export type Refreshable = { refresh(): void; awaitRefresh?(refresh: Refresh): void } | Reloadable;

/** The most milliseconds that a refresh waits for hydration to end. */
const HYDRATION_TIMEOUT = 5000;

/** Asks an action's loadables and resources again, and settles its calls. Construct it in the owner's context. */
export class Refresher<A> {
  readonly #app = inject(AppLink);
  readonly #registry = inject(Registry);
  readonly #targets: readonly Refreshable[];
  readonly #log: CallLog<A>;
  /** The calls that are done, and whose keys have no other open. One refresh serves them all. */
  readonly #due = new Set<Call<A>>();
  /** Until the app is first stable, `HttpClient` answers from the transfer cache. */
  #hydration: Promise<void> | undefined;

  constructor(targets: readonly Refreshable[], log: CallLog<A>) {
    const { isServer, hasBeenStable } = this.#app;
    this.#targets = targets;
    this.#log = log;
    if (!targets.length || isServer || hasBeenStable || inject(TransferState).isEmpty) return;
    const stable = inject(ApplicationRef).whenStable();
    this.#hydration = stable.then(() => (this.#hydration = undefined));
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
    if (refreshes.length) this.#startAll(refreshes);
    else onDone();
  }

  #startAll(refreshes: Refresh[]): void {
    const hydration = this.#hydration;
    if (!hydration) return refreshes.forEach((each) => this.#start(each));
    const timeout = new Promise<void>((resolve) => {
      void hydration.then(this.#app.outside(() => afterTimeout(resolve, HYDRATION_TIMEOUT)));
    });
    void Promise.race([hydration, timeout]).then(() => {
      this.#hydration = undefined;
      this.#startAll(refreshes);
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
