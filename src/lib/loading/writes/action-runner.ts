import { DestroyRef, inject, PendingTasks, signal, untracked } from '@angular/core';
import { Subject } from 'rxjs';
import { AppLink } from '../../core/angular/app-link';
import { toggle } from '../../core/scheduling/toggle';
import { Request, type Answer } from '../request';
import type { ActionResult, Call, CallLog, Write } from './call';
import { EndlessCallWarning } from './endless-call-warning';
import { FailedWrites, type Failure } from './failed-writes';
import { KeyQueue } from './key-queue';
import { Refresher, type Refreshable } from './refresher';

interface ActionSettings<A, T> {
  readonly run: (argument: A, abort: AbortSignal) => Answer<T>;
  readonly keyOf: (argument: A) => unknown;
  readonly concurrency: 'exhaust' | 'concat' | 'merge' | 'switch';
  readonly refresh: readonly Refreshable[];
}

const DROPPED = { status: 'dropped' } as const;

/** The behaviour of an action. Construct it in the owner's context, and call it in no reactive one. */
export class ActionRunner<A, T> implements CallLog<A> {
  readonly pending = signal(false);
  readonly results = new Subject<T>();
  readonly failed: FailedWrites<A> = new FailedWrites(() => void this.retry(this.failed.failures));
  readonly unsettled = new Set<Call<A, T>>();
  readonly listeners: CallLog<A>['listeners'] = new Set();

  readonly #app = inject(AppLink);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #holdStability = toggle(() => this.#pendingTasks.add());
  readonly #settings: ActionSettings<A, T>;
  readonly #refresher: Refresher;
  readonly #queues = new Map<unknown, KeyQueue<A, T>>();
  /** Changes when a queue comes or goes. */
  readonly #queuesVersion = signal(0);
  readonly #warning =
    typeof ngDevMode === 'undefined' || ngDevMode ? new EndlessCallWarning() : undefined;
  #writes = 0;
  #openCalls = 0;
  /** The calls that are done, until no other is open. Then one refresh serves them all. */
  #awaitingRefresh: Call<A, T>[] = [];
  #hasOwner = true;

  constructor(settings: ActionSettings<A, T>) {
    this.#settings = settings;
    this.#refresher = new Refresher(settings.refresh);
    inject(DestroyRef).onDestroy(() => {
      this.#hasOwner = false;
      this.#finishIfIdle();
    });
  }

  pendingFor(key: unknown): boolean {
    this.#queuesVersion();
    return this.#queues.has(key);
  }

  call(argument: A): Promise<ActionResult<T>> {
    const { concurrency } = this.#settings;
    const key = this.#keyOf(argument);
    const queue = this.#queues.get(key);
    if (concurrency === 'exhaust' && queue?.isBusy) return Promise.resolve(DROPPED);
    // With 'merge' only retries wait their turn, and this call would overtake them.
    const replaced = (concurrency !== 'concat' && queue?.takeWaiting()) || [];
    if (concurrency === 'switch') replaced.push(...(queue?.running ?? []));
    const result = this.#enqueue({ argument, key, order: ++this.#writes }, false);
    this.failed.delete(this.failed.of(key));
    for (const call of replaced) this.#end(call, DROPPED);
    this.#advance(key);
    return result;
  }

  /** Repeats failed writes, oldest first. One that a later write of its key may still replace has to wait. */
  retry(failures: Iterable<Failure<A>>): Promise<ActionResult<T>> {
    const due = [...failures].filter(({ key, write }) => {
      const queue = this.#queues.get(key);
      return !write || !queue?.isBusy || queue.newest <= write.order;
    });
    const writes = due.flatMap(({ write }) => write ?? []).sort((a, b) => a.order - b.order);
    const results = writes.map((write) => this.#enqueue(write, true));
    this.failed.delete(due);
    for (const { key } of writes) this.#advance(key);
    return Promise.all(results).then(
      (all) => all.find(({ status }) => status === 'failed') ?? all.at(-1) ?? DROPPED,
    );
  }

  /** If `key` throws, the write still goes, under a key of its own. */
  #keyOf(argument: A): unknown {
    try {
      return this.#settings.keyOf(argument);
    } catch (error) {
      this.failed.add({}, error);
      this.#app.report(error);
      return {};
    }
  }

  #enqueue({ argument, key, order }: Write<A>, isRetry: boolean): Promise<ActionResult<T>> {
    return new Promise((resolve) => {
      const call: Call<A, T> = { argument, key, order, isRetry, resolve, status: 'open' };
      const queue = this.#queues.get(key) ?? new KeyQueue();
      this.#queues.set(key, queue);
      queue.enqueue(call);
      queue.newest = Math.max(queue.newest, order);
      queue.unsettled++;
      this.#openCalls++;
      this.unsettled.add(call);
      this.#notify([call]);
      this.#holdStability(true);
    });
  }

  /** Starts the calls whose turn it is. A loop, as those that end at once would otherwise nest. */
  #advance(key: unknown): void {
    const queue = this.#queues.get(key);
    if (queue?.isStarting) return;
    if (queue) queue.isStarting = true;
    // Retries of one key go one by one whatever the concurrency, so that the newest is stored last.
    const takesTurns = this.#settings.concurrency === 'concat';
    while (queue?.next && !(queue.running.size && (takesTurns || queue.next.isRetry))) {
      const call = queue.dequeue();
      queue.running.add(call);
      this.#send(call);
    }
    if (queue) queue.isStarting = false;
    this.#finishIfIdle();
  }

  #send(call: Call<A, T>): void {
    const onStatus = (): void => {
      const { status, value, failure } = request;
      if (status === 'failed') this.#end(call, { status, error: failure });
      else this.#end(call, { status: 'done', value: value as T });
      this.#advance(call.key);
    };
    const owner = {
      onValue: () => this.#warning?.note(request, true, this.#app),
      onStatus: () => untracked(onStatus),
      report: (error: unknown) => this.#app.report(error),
    };
    const request: Request<T> = new Request(
      (abort) => this.#settings.run(call.argument, abort),
      owner,
      'run',
    );
    (call.request = request).start();
  }

  #end(call: Call<A, T>, result: ActionResult<T>): void {
    if (call.status !== 'open') return;
    const { key, order, request } = call;
    const queue = this.#queues.get(key)!;
    call.status = result.status;
    queue.running.delete(call);
    this.#openCalls--;
    if (request) this.#warning?.note(request, false, this.#app);
    call.resolve(result);

    // A write that is done replaces the failures of older ones, whose retry would undo it.
    if (result.status === 'failed' && order > queue.newestDone)
      this.failed.add(key, result.error, { argument: call.argument, key, order });
    if (result.status === 'done') {
      queue.newestDone = Math.max(queue.newestDone, order);
      this.failed.delete([...this.failed.of(key)].filter(({ write }) => write!.order < order));
    }
    if (result.status === 'done' && this.#refresher.hasTargets) this.#awaitingRefresh.push(call);
    else this.#settle([call]);
    if (result.status === 'done') this.results.next(result.value);
    if (result.status === 'dropped') request?.close();
  }

  #finishIfIdle(): void {
    if (this.#openCalls) return;
    const calls = this.#awaitingRefresh.splice(0);
    if (calls.length) this.#refresh(calls);
    // A refresh can run an app's code, which may have made another call.
    if (this.#openCalls) return;
    if (!this.#hasOwner) this.results.complete();
    this.#holdStability(false);
  }

  #refresh(calls: Call<A, T>[]): void {
    const refreshes = this.#refresher.prepare(() =>
      refreshes.every(({ isDone }) => isDone) ? this.#settle(calls) : this.#notify(calls),
    );
    for (const call of calls) call.refreshes = refreshes;
    this.#refresher.start(refreshes);
  }

  #settle(calls: Call<A, T>[]): void {
    for (const call of calls) {
      if (this.unsettled.delete(call) && !--this.#queues.get(call.key)!.unsettled)
        this.#queues.delete(call.key);
    }
    this.#notify(calls);
  }

  #notify(calls: Call<A, T>[]): void {
    this.pending.set(this.unsettled.size > 0);
    this.#queuesVersion.update((version) => version + 1);
    for (const listener of [...this.listeners]) listener(calls);
  }
}
