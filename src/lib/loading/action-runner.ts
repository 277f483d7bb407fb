import {
  ApplicationRef,
  DestroyRef,
  effect,
  inject,
  PendingTasks,
  signal,
  untracked,
} from '@angular/core';
import { Subject } from 'rxjs';
import { Binding } from '../core/binding/binding';
import { injectLightScope } from '../core/binding/scope';
import { toggle } from '../core/scheduling/toggle';
import { Feed, type FeedSource } from '../core/sources/feed';
import type { ActionOptions, ActionResult } from './action';
import { Request, type Send } from './request';

type Options = Required<ActionOptions>;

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

  readonly #concurrency: Options['concurrency'];
  readonly #refresh: Options['refresh'];
  readonly #app = inject(ApplicationRef);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #holdStability = toggle(() => this.#pendingTasks.add());
  readonly #light = new LightBinding(() => void this.retry());
  readonly #running = new Set<Call<T>>();
  readonly #queued: Call<T>[] = [];
  #failed: Request<T> | undefined;
  #owesRefresh = false;
  #isAdvancing = false;

  constructor(concurrency: Options['concurrency'], refresh: Options['refresh']) {
    this.#concurrency = concurrency;
    this.#refresh = refresh;
    inject(DestroyRef).onDestroy(() => {
      this.#light.destroy();
      this.#advance();
    });
  }

  call(send: Send<T>): Promise<ActionResult<T>> {
    const others = [...this.#running, ...this.#queued];
    if (others.length && this.#concurrency === 'exhaust') return Promise.resolve(DROPPED);
    return new Promise((resolve) => {
      const owner = {
        onValue: () => {},
        onStatus: () => untracked(() => this.#end(call)),
        report: (error: unknown) => this.#light.report(error),
      };
      const call: Call<T> = { request: new Request(send, owner, 'run'), resolve };
      this.#queued.push(call);
      this.#setFailed(undefined);
      if (this.#concurrency === 'switch') others.forEach((other) => this.#cancel(other));
      this.#advance();
    });
  }

  retry(): Promise<ActionResult<T>> {
    return this.#failed ? this.call(this.#failed.send) : Promise.resolve(DROPPED);
  }

  #cancel(call: Call<T>): void {
    if (!this.#running.delete(call) && this.#queued.includes(call))
      this.#queued.splice(this.#queued.indexOf(call), 1);
    call.resolve(DROPPED);
    call.request.close();
  }

  #end(call: Call<T>): void {
    const { request, resolve } = call;
    if (!this.#running.delete(call)) return;
    if (request.status === 'failed') {
      this.#setFailed(request);
      resolve({ status: 'failed', error: request.failure });
    } else {
      this.#owesRefresh = true;
      resolve({ status: 'done', value: request.value as T });
      this.pending.set(this.#running.size + this.#queued.length > 0);
      this.results.next(request.value as T);
    }
    this.#advance();
  }

  /** Starts the calls whose turn it is. A loop, as those that end at once would otherwise nest. */
  #advance(): void {
    if (this.#isAdvancing) return;
    this.#isAdvancing = true;
    while (this.#queued.length && !(this.#concurrency === 'concat' && this.#running.size)) {
      const call = this.#queued.shift()!;
      this.#running.add(call);
      this.pending.set(true);
      this.#holdStability(true);
      call.request.start();
    }
    this.#isAdvancing = false;
    if (!this.#running.size) this.#rest();
  }

  #rest(): void {
    this.pending.set(false);
    if (this.#owesRefresh) {
      this.#owesRefresh = false;
      for (const target of this.#refresh)
        this.#light.scheduler.angular.guard(() => this.#renew(target));
    }
    // A refresh can run an app's code, which may have made another call.
    if (this.#running.size) return;
    if (this.#light.isDestroyed) this.results.complete();
    this.#holdStability(false);
  }

  #renew(target: Options['refresh'][number]): void {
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

  protected show(): void {}
}
