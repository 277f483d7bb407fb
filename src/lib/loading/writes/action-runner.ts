import { DestroyRef, inject, PendingTasks, untracked } from '@angular/core';
import { Subject } from 'rxjs';
import { FailureOrder } from '../../core/binding/light';
import { Scheduler } from '../../core/scheduling/scheduler';
import { toggle } from '../../core/scheduling/toggle';
import { Registry, type Member } from '../registry';
import { Request, type Answer } from '../request';
import { isOpen, type ActionResult, type Call, type Failure } from './call';
import { CallLog } from './call-log';
import { EndlessCallWarning } from './endless-call-warning';
import { Lane } from './lane';
import { Refresher, type Refreshable } from './refresher';
import { WriteLights } from './write-lights';

interface ActionSettings<A, T> {
  readonly run: (argument: A, abort: AbortSignal) => Answer<T>;
  readonly keyOf: (argument: A) => unknown;
  readonly concurrency: 'exhaust' | 'concat' | 'merge' | 'switch' | 'queue';
  readonly refresh: readonly Refreshable[];
  readonly handled: ((error: unknown) => boolean) | undefined;
}

const DROPPED = { status: 'dropped' } as const;

/** The behaviour of an action. Construct it in the owner's context, and call it in no reactive one. */
export class ActionRunner<A, T> implements Member {
  readonly log = new CallLog<A>();
  readonly results = new Subject<T>();
  readonly registries = new Set<Registry>();
  readonly lights = new WriteLights(
    this.log.lit,
    () => void this.retry(this.log.failed),
    () =>
      this.cancel([...this.log.failed].filter(({ state }) => this.log.lit.has(state as Failure))),
  );

  readonly #scheduler = inject(Scheduler);
  readonly #failureOrder = inject(FailureOrder);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #holdStability = toggle(() => this.#pendingTasks.add());
  readonly #settings: ActionSettings<A, T>;
  readonly #refresher: Refresher<A>;
  readonly #lanes = new Map<unknown, Lane<A>>();
  readonly #warning =
    typeof ngDevMode === 'undefined' || ngDevMode ? new EndlessCallWarning() : undefined;
  #count = 0;
  #hasOwner = true;

  constructor(settings: ActionSettings<A, T>) {
    const { log } = this;
    const registry = inject(Registry);
    let wasLit = false;
    this.#settings = settings;
    this.#refresher = new Refresher(settings.refresh, log);
    registry.add(this);
    log.listeners.add(() => {
      if (wasLit || log.lit.size) this.lights.notifyLights();
      wasLit = log.lit.size > 0;
      registry.setBusy(this, log.pending());
      if (typeof ngDevMode === 'undefined' || ngDevMode)
        this.#scheduler.inspector?.noteCalls(log.calls);
    });
    inject(DestroyRef).onDestroy(() => {
      this.#hasOwner = false;
      this.#finishIfIdle();
    });
  }

  call(argument: A): Promise<ActionResult<T>> {
    const { concurrency } = this.#settings;
    const key = this.#keyOf(argument);
    const { open, failed = [] } = this.log.of(key) ?? {};
    if (concurrency === 'exhaust' && open?.size) return Promise.resolve(DROPPED);
    const replaced = [...failed, ...this.#overtakenBy(key)];
    const call: Call<A> = { argument, key, order: ++this.#count, state: DROPPED };
    const result = this.#enqueue(call);
    this.#drop(replaced, [call]);
    return result;
  }

  /** Repeats failed calls, oldest first. One that a later call of its key may still replace has to wait. */
  retry(calls: Iterable<Call<A>>): Promise<ActionResult<T>> {
    const kindOf = ({ state }: Call<A>): unknown => (state as Partial<Failure>).kind;
    const failed = [...calls].sort((a, b) => a.order - b.order);
    const due = failed.filter((call) => {
      const key = this.log.of(call.key);
      return kindOf(call) === 'ordinary' && (!key!.open.size || key!.newest <= call.order);
    });
    const results = due.map((call) => this.#enqueue(Object.assign(call, { isRetry: true })));
    this.#drop(
      failed.filter((call) => kindOf(call) === 'key'),
      due,
    );
    return Promise.all(results).then(
      (all) => all.find(({ status }) => status === 'failed') ?? all.at(-1) ?? DROPPED,
    );
  }

  /** Drops calls that are open, and forgets those that have failed. */
  cancel(calls: Call<A>[]): void {
    this.#drop(calls.filter((call) => isOpen(call) || call.state.status === 'failed'));
  }

  reset(): void {
    this.#drop([...this.log.calls]);
    this.log.notify();
  }

  /** If `key` throws, the write still goes, under a key of its own. */
  #keyOf(argument: A): unknown {
    try {
      return this.#settings.keyOf(argument);
    } catch (error) {
      const order = this.#failureOrder.next();
      const call: Call<A> = { argument, key: {}, order: 0, state: DROPPED };
      this.log.set(call, { status: 'failed', error, order, kind: 'key' });
      this.#scheduler.app.report(error);
      return {};
    }
  }

  /** The open calls that a new one of their key takes the place of. With `'merge'` only retries are queued. */
  #overtakenBy(key: unknown): Call<A>[] {
    const { concurrency } = this.#settings;
    const hasQueued = concurrency === 'merge' && this.#lanes.get(key)?.next;
    if (concurrency !== 'switch' && !hasQueued) return [];
    return [...(this.log.of(key)?.open ?? [])].filter(
      ({ state }) => !hasQueued || state.status === 'queued',
    );
  }

  #laneKey({ key }: Call<A>): unknown {
    return this.#settings.concurrency === 'queue' ? null : key;
  }

  #enqueue(call: Call<A>): Promise<ActionResult<T>> {
    const lane = this.#lanes.get(this.#laneKey(call)) ?? new Lane();
    this.#lanes.set(this.#laneKey(call), lane);
    this.log.set(call, { status: 'queued' });
    lane.enqueue(call);
    call.latest = undefined;
    return new Promise((resolve) => (call.resolve = resolve));
  }

  /** All get their new states before any code of the app's runs. Then `queued` and the others move on. */
  #drop(calls: Call<A>[], queued: Call<A>[] = []): void {
    const requests = calls.flatMap((call) => this.#leaveLane(call) ?? []);
    for (const call of calls) {
      this.log.set(call, DROPPED);
      call.resolve?.(DROPPED);
    }
    const changed = [...calls, ...queued];
    if (queued.length) this.#holdStability(true);
    this.log.notify(changed);
    for (const request of requests) request.close();
    for (const call of changed) this.#advance(call);
  }

  /** Gives the request of a call that was running. */
  #leaveLane(call: Call<A>): Request<unknown> | undefined {
    if (call.state.status !== 'running') return undefined;
    this.#lanes.get(this.#laneKey(call))!.running--;
    this.#warning?.note(call.state.request, false, this.#scheduler.app);
    return call.state.request;
  }

  /** Starts those in a call's lane whose turn it is. A loop, as those that end at once would otherwise nest. */
  #advance(call: Call<A>): void {
    const lane = this.#lanes.get(this.#laneKey(call));
    this.#refresher.noteEnd(call.key);
    if (lane?.isStarting) return;
    if (lane) {
      lane.isStarting = true;
      // Retries of one key go one by one whatever the concurrency, so that the newest is stored last.
      const takesTurns = ['concat', 'queue'].includes(this.#settings.concurrency);
      for (let next; (next = lane.next) && !(lane.running && (takesTurns || next.isRetry));) {
        lane.dequeue();
        lane.running++;
        this.#send(next);
      }
      lane.isStarting = false;
      if (!lane.running && !lane.next) this.#lanes.delete(this.#laneKey(call));
    }
    this.#finishIfIdle();
  }

  #send(call: Call<A>): void {
    const { app } = this.#scheduler;
    const onValue = (): void => {
      call.latest = request.value;
      this.#warning?.note(request, true, app);
      this.log.notify([call]);
    };
    const request: Request<T> = new Request(
      (abort) => this.#settings.run(call.argument, abort),
      {
        onValue: () => untracked(onValue),
        onStatus: () => untracked(() => this.#end(call, request)),
        // The request's own failure is reported as the call ends, unless it is handled.
        report: (error) =>
          request.status === 'failed' && error === request.failure ? undefined : app.report(error),
      },
      'run',
    );
    this.log.set(call, { status: 'running', request });
    this.log.notify([call]);
    if (call.state.status === 'running') request.start();
  }

  #end(call: Call<A>, { status, value, failure: error }: Request<T>): void {
    const { log } = this;
    const kind = status === 'failed' && this.#kindOf(error);
    if (!this.#leaveLane(call)) return;
    const key = log.of(call.key)!;
    // A call that is done replaces the failures of older ones, whose retry would undo it.
    const replaced = kind ? [] : [...key.failed].filter(({ order }) => order < call.order);
    const resolve = call.resolve as (result: ActionResult<T>) => void;
    resolve(kind ? { status: 'failed', error } : { status: 'done', value: value as T });
    if (!kind) log.set(call, { status: 'done' });
    else if (call.order <= key.newestDone) log.set(call, DROPPED);
    else log.set(call, { status: 'failed', error, kind, order: this.#failureOrder.next() });
    if (!kind && !this.#settings.refresh.length) log.set(call, { status: 'settled' });
    for (const each of replaced) log.set(each, DROPPED);
    log.notify([call, ...replaced]);
    if (!kind) this.results.next(value as T);
    this.#advance(call);
  }

  /** Reports a failure, unless it is handled. */
  #kindOf(error: unknown): Failure['kind'] {
    const { app } = this.#scheduler;
    let isHandled = false;
    app.attempt(() => (isHandled = !!this.#settings.handled?.(error)));
    if (!isHandled) app.report(error);
    return isHandled ? 'handled' : 'ordinary';
  }

  #finishIfIdle(): void {
    if (!this.log.open) this.#refresher.flush();
    // A refresh can run an app's code, which may have made another call.
    if (this.log.open) return;
    if (!this.#hasOwner) this.results.complete();
    this.#holdStability(false);
  }
}
