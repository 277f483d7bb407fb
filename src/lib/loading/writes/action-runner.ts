import { DestroyRef, inject, PendingTasks, untracked } from '@angular/core';
import { Subject } from 'rxjs';
import { App } from '../../core/app/app';
import { attempt, reportError } from '../../core/app/errors';
import type { State } from '../../core/sources/state';
import { StreamFeed } from '../../core/sources/stream-feed';
import { Lights } from '../../shared/lights';
import { toggle } from '../../shared/toggle';
import { nextMoment } from '../moment';
import { Registry, type Requester } from '../registry';
import { sendOnSubscribe, type Answer } from '../request';
import type { ResetOutcome } from '../resets';
import { isOpen, type ActionResult, type Call, type Failure } from './call';
import { CallLog } from './call-log';
import { Concurrency, type ConcurrencyOptions } from './concurrency';
import { EndlessCallWarning } from './endless-call-warning';
import { Lane } from './lane';
import { Refresher, type Refreshable } from './refresher';
import { Snapshot } from './snapshot';
import { Unsaved } from './unsaved';
import { WriteLights } from './write-lights';

interface ActionSettings<A, T> extends ConcurrencyOptions<A> {
  readonly run: (argument: A, abort: AbortSignal) => Answer<T>;
  readonly refresh: readonly Refreshable[];
  readonly handled: ((error: unknown) => boolean) | undefined;
}

const DROPPED = { status: 'dropped' } as const;

/** The behaviour of an action. Construct it in the owner's context, and call it in no reactive one. */
export class ActionRunner<A, T> implements Requester {
  readonly kind = 'action';
  readonly log = new CallLog<A>();
  readonly results = new Subject<T>();
  readonly refresher: Refresher<A>;
  registry: Registry | undefined;
  readonly lights = new WriteLights(
    this.log.lit,
    () => void this.retry(this.log.failed),
    () =>
      this.cancel([...this.log.failed].filter(({ state }) => this.log.lit.has(state as Failure))),
  );

  readonly #app = inject(App);
  readonly #registry = inject(Registry);
  readonly #unsaved = inject(Unsaved);
  readonly #allLights = inject(Lights);
  readonly #pendingTasks = inject(PendingTasks);
  readonly #holdStability = toggle(() => this.#pendingTasks.add());
  readonly #guardUnload = toggle(() => this.#unsaved.guardUnload());
  readonly #settings: ActionSettings<A, T>;
  readonly #concurrency: Concurrency<A>;
  readonly #lanes = new Map<unknown, Lane<A>>();
  /** The calls that a reset has forgotten while their requests are still out. */
  readonly #abandoned = new Map<Call<A>, StreamFeed>();
  /** The calls whose own failure has led to a reset. They stay failed through the next such reset. */
  readonly #refused = new Map<Call<A>, Failure>();
  readonly #warning =
    typeof ngDevMode === 'undefined' || ngDevMode ? new EndlessCallWarning() : undefined;
  #count = 0;
  #hasOwner = true;

  constructor(settings: ActionSettings<A, T>) {
    const { log } = this;
    this.#settings = settings;
    this.#concurrency = new Concurrency(settings, log);
    this.refresher = new Refresher(settings.refresh, log);
    this.#registry.add(this);
    log.listeners.add(() => {
      this.lights.update();
      this.#registry.setBusy(this, log.pending());
      this.#unsaved.set(this, log.open.size + log.lit.size > 0);
      if (typeof ngDevMode === 'undefined' || ngDevMode) this.#app.inspector?.noteCalls(log.calls);
    });
    inject(DestroyRef).onDestroy(() => {
      this.#hasOwner = false;
      this.#finishIfIdle();
    });
  }

  call(argument: A): Promise<ActionResult<T>> {
    const concurrency = this.#concurrency;
    const key = this.#keyOf(argument);
    const snapshot = concurrency.isDistinct ? new Snapshot(argument) : undefined;
    const call: Call<A> = { argument, snapshot, key, order: ++this.#count, state: DROPPED };
    const lane = this.#lanes.get(concurrency.laneOf(call));
    if (concurrency.drops(call, lane)) return Promise.resolve(DROPPED);
    const replaced = [...concurrency.failuresEndedBy(call), ...concurrency.overtakenBy(call, lane)];
    // The caller may have changed one draft for this call, and the call before must not show that.
    const before = lane?.newest;
    if (before?.snapshot) before.argument = before.snapshot.argument;
    const result = this.#enqueue(call);
    this.#drop(replaced, [call]);
    return result;
  }

  /** Repeats failed calls, oldest first. One that a later call of its key may still replace has to wait. */
  retry(calls: Iterable<Call<A>>): Promise<ActionResult<T>> {
    const failureOf = ({ state }: Call<A>): Partial<Failure> => state as Partial<Failure>;
    const chains = new Set([...calls].map((call) => failureOf(call).chain ?? [call]));
    const failed = ([...chains].flat() as Call<A>[]).sort((a, b) => a.order - b.order);
    const due = [...new Set(failed)].filter((call) => {
      const key = this.log.of(call.key);
      return failureOf(call).kind === 'ordinary' && (!key!.open.size || key!.newest <= call.order);
    });
    const results = due.map((call) => this.#enqueue(Object.assign(call, { isRetry: true })));
    this.#drop(
      failed.filter((call) => failureOf(call).kind === 'key'),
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

  /** The answer or the failure of a running call may be what has led here, so it is not aborted yet. */
  abandon(): void {
    for (const [call, failure] of this.#refused)
      if (call.state !== failure) this.#refused.delete(call);
    for (const call of [...this.log.open].filter(({ state }) => state.status === 'running')) {
      this.#abandoned.set(call, this.#leaveLane(call)!);
      this.log.set(call, DROPPED);
    }
  }

  reset(): void {
    this.#drop([...this.log.calls]);
    this.#lanes.clear();
    this.log.notify();
    this.#finishIfIdle();
  }

  keepFailures(): void {
    for (const [call, failure] of this.#refused) this.log.set(call, failure);
    if (this.#refused.size) this.log.notify([...this.#refused.keys()]);
  }

  endReset({ wasRefused, wasSignedOut }: ResetOutcome): void {
    if (!wasRefused) this.#refused.clear();
    // A sign-in that is under way must outlive the 401 of another request.
    if (wasRefused && wasSignedOut) return;
    for (const [call, request] of this.#abandoned) {
      this.#abandoned.delete(call);
      call.resolve?.(DROPPED);
      request.close();
    }
  }

  /** If `key` throws, the write still goes, under a key of its own. */
  #keyOf(argument: A): unknown {
    try {
      return this.#concurrency.keyOf(argument);
    } catch (error) {
      const order = this.#allLights.nextOrder();
      const call: Call<A> = { argument, key: {}, order: 0, state: DROPPED };
      this.log.set(call, { status: 'failed', error, order, kind: 'key' });
      reportError(this.#app, error);
      return {};
    }
  }

  #enqueue(call: Call<A>): Promise<ActionResult<T>> {
    const lane = this.#lanes.get(this.#concurrency.laneOf(call)) ?? new Lane();
    this.#lanes.set(this.#concurrency.laneOf(call), lane);
    this.log.set(call, { status: 'queued' });
    lane.queued.push(call);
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

  /** Takes an open call out of its lane, and gives its request if it was running. */
  #leaveLane(call: Call<A>): StreamFeed | undefined {
    const lane = this.#lanes.get(this.#concurrency.laneOf(call));
    const place = call.state.status === 'queued' ? lane!.queued.indexOf(call) : -1;
    if (place >= 0) lane!.queued.splice(place, 1);
    if (call.state.status !== 'running') return undefined;
    lane!.running--;
    this.#warning?.note(call.state.request, false, this.#app);
    return call.state.request;
  }

  /** Starts those in a call's lane whose turn it is. A loop, as those that end at once would otherwise nest. */
  #advance(call: Call<A>): void {
    const lane = this.#lanes.get(this.#concurrency.laneOf(call));
    if (lane?.isStarting) return;
    if (lane) {
      lane.isStarting = true;
      // Retries of one key go one by one whatever the concurrency, so that the newest is stored last.
      const { takesTurns } = this.#concurrency;
      for (let next; (next = lane.queued[0]) && !(lane.running && (takesTurns || next.isRetry));) {
        lane.lastStarted = lane.queued.shift();
        lane.running++;
        this.#send(next);
      }
      lane.isStarting = false;
      if (!lane.running && !lane.queued.length) {
        this.#lanes.delete(this.#concurrency.laneOf(call));
        this.refresher.add(lane.done.splice(0));
      }
    }
    this.#finishIfIdle();
  }

  #send(call: Call<A>): void {
    const app = this.#app;
    if (call.snapshot) call.argument = call.snapshot.argument;
    const onChange = (): void => {
      const state = request.read();
      // Closed, it cannot be subscribed again by a poll in it, which would repeat the write.
      if (state.status !== 'ready') return (this.#end(call, state), request.close());
      call.latest = state.emission!.value;
      if (isOpen(call)) this.#warning?.note(request, true, app);
      this.log.notify([call]);
    };
    const request: StreamFeed<T> = new StreamFeed(
      sendOnSubscribe((abort) => this.#settings.run(call.argument, abort), 'run'),
      {
        onChange: () => untracked(onChange),
        // The request's own failure is reported as the call ends, unless it is handled.
        report: (error) =>
          request.read().status === 'failed' && error === request.read().error
            ? undefined
            : reportError(app, error),
      },
    );
    this.log.set(call, { status: 'running', request });
    this.log.notify([call]);
    if (call.state.status === 'running') request.start();
  }

  #end(call: Call<A>, { status, emission, error }: State<T>): void {
    const value = emission?.value;
    const kind = status === 'failed' && this.#kindOf(error);
    const wasAbandoned = this.#abandoned.delete(call);
    if (!wasAbandoned && !this.#leaveLane(call)) return;
    const result: ActionResult<T> = kind
      ? { status: 'failed', error }
      : { status: 'done', value: value as T };
    (call.resolve as (result: ActionResult<T>) => void)(result);
    const others = kind ? this.#fail(call, error, kind, wasAbandoned) : this.#succeed(call);
    this.log.notify([call, ...others]);
    const { resets } = this.#registry;
    if (kind) resets.noteFailure(wasAbandoned ? -1 : resets.count);
    else resets.endRun();
    if (!kind) this.results.next(value as T);
    this.#advance(call);
  }

  /** Gives the older failures that the call replaces, whose retry would undo it. */
  #succeed(call: Call<A>): Call<A>[] {
    const { log } = this;
    const replaced = this.#concurrency.failuresEndedBy(call);
    log.set(call, { status: 'done' });
    call.endedAt = nextMoment();
    // The lane of a call that has outlived a reset is gone.
    const lane = this.#lanes.get(this.#concurrency.laneOf(call));
    if (!this.#settings.refresh.length) log.set(call, { status: 'settled' });
    else if (lane) lane.done.push(call);
    else this.refresher.add([call]);
    for (const each of replaced) log.set(each, DROPPED);
    return replaced;
  }

  /** Gives the calls that waited behind it, and now fail unsent. */
  #fail(call: Call<A>, error: unknown, kind: Failure['kind'], wasAbandoned: boolean): Call<A>[] {
    const { log } = this;
    const stopsLane = this.#concurrency.isDistinct && kind === 'ordinary' && !wasAbandoned;
    const behind = stopsLane
      ? this.#lanes.get(this.#concurrency.laneOf(call))!.queued.splice(0)
      : [];
    const chain = [call, ...behind];
    const isReplaced = call.order <= (log.of(call.key)?.newestDone ?? 0);
    for (const each of chain) {
      const order = this.#allLights.nextOrder();
      const failure: Failure = { status: 'failed', error, kind, order, chain };
      log.set(each, isReplaced && each === call ? DROPPED : failure);
      if (wasAbandoned) this.#refused.set(each, failure);
    }
    for (const each of behind) each.resolve?.({ status: 'failed', error });
    return behind;
  }

  /** Reports a failure, unless it is handled. */
  #kindOf(error: unknown): Failure['kind'] {
    const app = this.#app;
    let isHandled = false;
    attempt(app, () => (isHandled = !!this.#settings.handled?.(error)));
    if (!isHandled) reportError(app, error);
    return isHandled ? 'handled' : 'ordinary';
  }

  #finishIfIdle(): void {
    this.#guardUnload(this.log.queued.size > 0);
    if (!this.log.open.size) this.refresher.flush();
    // A refresh can run an app's code, which may have made another call.
    if (this.log.open.size) return;
    if (!this.#hasOwner) this.results.complete();
    this.#holdStability(false);
  }
}
