import {
  ApplicationRef,
  DestroyRef,
  effect,
  inject,
  PendingTasks,
  signal,
  untracked,
  type WritableResource,
} from '@angular/core';
import { Subject } from 'rxjs';
import { Binding } from '../core/binding/binding';
import { injectLightScope } from '../core/binding/scope';
import { toggle } from '../core/scheduling/toggle';
import { Feed, type FeedSource } from '../core/sources/feed';
import type { ActionOptions, ActionResult } from './action';
import { Request, type Send } from './request';

type Concurrency = NonNullable<ActionOptions['concurrency']>;

export type Refreshable =
  { refresh(): void } | Pick<WritableResource<unknown>, 'reload' | 'isLoading'>;

/** A request, and the promise of its caller. */
interface Call<T> {
  readonly request: Request<T>;
  readonly resolve: (result: ActionResult<T>) => void;
}

const DROPPED = { status: 'dropped' } as const;

/** The behaviour of an action. Construct it in the owner's context. */
export class ActionRunner<T> {
  readonly pending = signal(false);
  readonly error = signal<unknown>(undefined);
  readonly results = new Subject<T>();

  readonly #concurrency: Concurrency;
  readonly #refresh: readonly Refreshable[];
  readonly #app = inject(ApplicationRef);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #holdStability = toggle(() => this.#pendingTasks.add());
  readonly #light = new LightBinding(() => void this.retry());
  readonly #running = new Set<Call<T>>();
  readonly #queued = new Set<Call<T>>();
  #failed: Request<T> | undefined;
  #owesRefresh = false;
  #isAdvancing = false;

  constructor(concurrency: Concurrency, refresh: readonly Refreshable[]) {
    this.#concurrency = concurrency;
    this.#refresh = refresh;
    inject(DestroyRef).onDestroy(() => {
      this.#light.destroy();
      this.#advance();
    });
  }

  call(send: Send<T>): Promise<ActionResult<T>> {
    if (this.#isBusy && this.#concurrency === 'exhaust') return Promise.resolve(DROPPED);
    const replaced = this.#concurrency === 'switch' ? [...this.#running, ...this.#queued] : [];
    return new Promise((resolve) => {
      const owner = {
        onValue: () => {},
        onStatus: () => untracked(() => this.#end(call)),
        report: (error: unknown) => this.#light.report(error),
      };
      const call: Call<T> = { request: new Request(send, owner, 'run'), resolve };
      this.#queued.add(call);
      this.pending.set(true);
      this.#holdStability(true);
      this.#setFailed(undefined);
      for (const other of replaced) this.#cancel(other);
      this.#advance();
    });
  }

  retry(): Promise<ActionResult<T>> {
    return this.#failed ? this.call(this.#failed.send) : Promise.resolve(DROPPED);
  }

  get #isBusy(): boolean {
    return this.#running.size + this.#queued.size > 0;
  }

  #cancel(call: Call<T>): void {
    this.#running.delete(call);
    this.#queued.delete(call);
    call.resolve(DROPPED);
    call.request.close();
  }

  #end(call: Call<T>): void {
    const { request, resolve } = call;
    if (!this.#running.delete(call)) return;
    this.pending.set(this.#isBusy);
    if (request.status === 'failed') {
      this.#setFailed(request);
      resolve({ status: 'failed', error: request.failure });
    } else {
      this.#owesRefresh = true;
      resolve({ status: 'done', value: request.value as T });
      this.results.next(request.value as T);
    }
    this.#advance();
  }

  /** Starts the calls whose turn it is. A loop, as those that end at once would otherwise nest. */
  #advance(): void {
    if (this.#isAdvancing) return;
    this.#isAdvancing = true;
    for (const call of this.#queued) {
      if (this.#concurrency === 'concat' && this.#running.size) break;
      this.#queued.delete(call);
      this.#running.add(call);
      call.request.start();
    }
    this.#isAdvancing = false;
    if (!this.#isBusy) this.#rest();
  }

  #rest(): void {
    if (this.#owesRefresh) {
      this.#owesRefresh = false;
      for (const target of this.#refresh)
        this.#light.scheduler.app.attempt(() => this.#renew(target));
    }
    // A refresh can run an app's code, which may have made another call.
    if (this.#isBusy) return;
    if (this.#light.isDestroyed) this.results.complete();
    this.#holdStability(false);
  }

  #renew(target: Refreshable): void {
    if ('refresh' in target) return target.refresh();
    if (target.reload() || !target.isLoading()) return;
    // A resource that is loading refuses to reload, and the answer that it awaits may be too old.
    const reloadAtRest = (): void => {
      if (target.isLoading()) return;
      waiter.destroy();
      untracked(() => target.reload());
    };
    const waiter = effect(reloadAtRest, { injector: this.#app.injector });
  }

  #setFailed(request: Request<T> | undefined): void {
    if (request === this.#failed) return;
    this.#failed = request;
    this.error.set(request?.failure);
    this.#light.set(request);
  }
}

/** Shows an action's failure to the nearest light, as an effect's is shown. */
class LightBinding extends Binding {
  readonly detector = null;

  constructor(retry: () => void) {
    super(injectLightScope());
    const source: FeedSource<never> = {
      openRxFrameFeed: (owner) => Object.assign(new Feed<never>(owner, source), { retry }),
    };
    this.connect(source);
  }

  set(failed: Feed | undefined): void {
    if (!this.feed) return;
    this.feed.status = failed ? 'failed' : 'idle';
    this.feed.failure = failed?.failure;
    this.wake();
  }

  override failureKind(): 'effect' {
    return 'effect';
  }

  describe(): string {
    return 'action()';
  }

  protected requestPass(): void {
    this.commit();
  }

  protected show(): void {}
}
