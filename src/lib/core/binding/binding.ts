import { untracked } from '@angular/core';
import type { Scheduler } from '../scheduling/scheduler';
import { assertStrategy, type RxStrategy } from '../scheduling/strategy';
import type { Kind, Queue, Streak, Task } from '../scheduling/task';
import type { Feed, FeedOwner } from '../sources/feed';
import { openFeed } from '../sources/open-feed';
import { isObject } from '../sources/single-feed';
import type { State } from '../sources/state';
import { componentOf } from './component-of';
import type { Presenter } from './presenter';
import { OUTER_VIEW, type Boundaries, type Pace, type Scope } from './scope';

/**
 * Where the feed's newest state is.
 *
 * - `current`: the binding has committed it.
 * - `notified`: Angular has been told, and the binding commits it when Angular's pass comes by.
 * - `waiting`: it waits in a queue, such as a flood or a pace.
 * - `held`: a boundary holds it. Values wait; other news goes on, since a light must not wait.
 * - `unconnected`: the binding is subscribing, and commits straight afterwards; or it is destroyed.
 */
type Phase = 'current' | 'notified' | 'waiting' | 'held' | 'unconnected';

/** The state of a binding that has committed nothing yet. */
export const UNSTARTED: State = { status: 'idle', hasValue: false };

/**
 * The state machine behind every pipe, directive and function. Its feed has the newest state of
 * the source. It decides when to commit that state, and its presenter then shows it.
 */
export class Binding implements FeedOwner, Task {
  readonly presenter: Presenter;
  readonly kind: Kind;
  readonly scheduler: Scheduler;
  readonly boundaries: Boundaries | undefined;
  /** What was last committed. */
  state = UNSTARTED;
  /** Absent before the first source and after destruction. */
  feed: Feed | undefined;
  strategy: RxStrategy = 'frame';
  streak: Streak | undefined;
  /** For its pace. */
  declare paceNotes?: object;

  readonly #pace: Pace | null | undefined;
  #phase: Phase = 'current';
  #queue: Queue<Binding> | undefined;
  /** The batch in which Angular was last told of a value. Once is enough for all of its values. */
  #notifiedIn = -1;

  constructor(presenter: Presenter, scope: Scope) {
    this.presenter = presenter;
    this.kind = presenter.kind;
    this.scheduler = scope.scheduler;
    this.boundaries = scope.boundaries;
    this.#pace = scope.pace;
    if (typeof ngDevMode === 'undefined' || ngDevMode)
      this.scheduler.inspector?.noteBinding(this, scope);
  }

  get hasStarted(): boolean {
    return this.state !== UNSTARTED;
  }

  get isNotified(): boolean {
    return this.#phase === 'notified';
  }

  get isWaiting(): boolean {
    return this.#phase === 'waiting';
  }

  get mayWait(): boolean {
    const isUpdate = this.state.status === 'ready' && this.feed!.status === 'ready';
    return isUpdate && this.strategy === 'frame';
  }

  /** Whether the feed's new value is the primitive that is shown already. */
  get isRepeat(): boolean {
    const { isFresh, value } = this.feed!;
    return this.state.status === 'ready' && isFresh && isSamePrimitive(value, this.state.value);
  }

  get group(): object | undefined {
    const { detector } = this.presenter;
    return detector ? componentOf(detector).constructor : undefined;
  }

  get outer(): Binding | undefined {
    return this.presenter.injector.get(OUTER_VIEW, null, { skipSelf: true })?.binding;
  }

  setStrategy(strategy: RxStrategy | null | undefined): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertStrategy(strategy);
    this.strategy = strategy ?? this.scheduler.config.strategy ?? 'frame';
    if ((this.#phase === 'held' || this.isWaiting) && this.strategy === 'immediate') this.notify();
  }

  /** Ends the old source and follows this one. What it has at once is shown at once. */
  connect(source: unknown): void {
    untracked(() => {
      this.#enter('unconnected');
      const feed = (this.feed = openFeed(this, source, this.feed));
      feed.start?.();
      if (!this.feed) return;
      this.presenter.follow(feed);
      feed.sync?.();
      // An idle binding puts off its work, but never the end of an old value.
      if (!this.#isIdle || (this.hasStarted && !feed.hasValue)) return this.commit();
      if (!this.hasStarted) this.boundaries?.expect(this);
      this.wake();
    });
  }

  /** Carries on with the feed that a retry has given. After a fault, even the same value is news. */
  resume(feed: Feed): void {
    this.feed = feed;
    if (!this.presenter.fault) return;
    this.presenter.fault = undefined;
    this.state = { ...this.state, status: 'failed' };
    feed.sync?.();
    feed.isFresh = feed.hasValue;
  }

  /** Reads the source's signals, in the caller's reactive context, and commits any change. */
  poll(again?: boolean): void {
    if (this.feed?.poll?.(again)) untracked(() => this.commit());
  }

  onValue(): void {
    const { scheduler } = this;
    if (typeof ngDevMode === 'undefined' || ngDevMode) scheduler.inspector?.noteValue(this);
    this.presenter.receive?.();
    const phase = this.#phase;
    if (phase === 'held' || phase === 'unconnected') return;
    if (phase === 'notified' && this.#notifiedIn === scheduler.batch) return;
    if (phase === 'current') {
      // `async` marks its view for a repeat too, and apps rely on that to show other changes.
      if (this.kind !== 'pipe' && this.isRepeat) return;
      if (this.boundaries?.holds(this)) return this.#enter('held');
    }
    const queue = this.#pace ?? scheduler.flood;
    if (scheduler.canDefer && this.strategy !== 'idle' && queue.defers(this)) this.waitIn(queue);
    else this.wake();
  }

  onStatus(): void {
    this.presenter.receive?.();
    if (this.#phase !== 'unconnected') this.wake();
  }

  report(error: unknown): void {
    this.scheduler.app.report(error);
  }

  /** Has the newest state shown as the strategy says, even if it is held or waits. */
  wake(): void {
    if (this.#isIdle && this.feed) this.waitIn(this.scheduler.idle);
    else this.notify();
  }

  waitIn(queue: Queue<Binding>): void {
    if (queue === this.#queue) return;
    this.#enter('waiting', queue);
    queue.add(this);
  }

  notify(): void {
    if (!this.feed) return;
    this.#enter('notified');
    this.#notifiedIn = this.scheduler.openBatch();
    untracked(() => {
      this.takeAlong();
      this.scheduler.schedule(this);
    });
  }

  takeAlong(): void {
    this.#pace?.takeAlong(this);
  }

  request(): void {
    if (this.feed) this.presenter.request();
  }

  /** Angular's pass has come by the binding, which commits the newest state if it may. */
  catchUp(): void {
    if (this.isNotified || this.#queue?.yieldsToCheck?.(this)) untracked(() => this.commit());
  }

  /** Makes the feed's newest state the shown one, unless a boundary holds it. */
  commit(): void {
    this.presenter.receive?.();
    const { feed, presenter, scheduler } = this;
    if (!feed) return;
    feed.sync?.();
    if (typeof ngDevMode === 'undefined' || ngDevMode) scheduler.inspector?.noteCommit(this);
    const verdict = this.boundaries?.admit(this);
    this.#enter(verdict === 'hold' ? 'held' : 'current');
    if (verdict === 'hold') return;
    scheduler.flood.detector.hasRendered = true;

    const { status, isFresh, keepsAnswer } = feed;
    const failure = status === 'failed' ? feed.failure : undefined;
    const before = this.state;
    // A boundary keeps an old value only while its replacement is awaited.
    const keeps = (verdict === 'keep' && status === 'pending') || presenter.keepsValue;
    const isKept = keeps && !feed.hasValue && (status === 'pending' || status === 'failed');
    const { hasValue, value } = isKept ? before : feed;
    feed.isFresh = false;
    this.state = { status, hasValue, value: hasValue ? value : undefined, failure, keepsAnswer };
    presenter.show(!isKept && (hasValue ? isFresh && isNews(value, before) : before.hasValue));
  }

  destroy(): void {
    const { feed } = this;
    this.#enter('unconnected');
    this.feed = undefined;
    untracked(() => feed?.close());
    this.boundaries?.leave(this);
  }

  get #isIdle(): boolean {
    return this.strategy === 'idle' && this.scheduler.canDefer;
  }

  #enter(phase: Phase, queue?: Queue<Binding>): void {
    const left = this.#queue;
    this.#phase = phase;
    this.#queue = queue;
    left?.delete(this);
  }
}

function isNews(value: unknown, before: State): boolean {
  return !before.hasValue || before.status === 'failed' || !isSamePrimitive(value, before.value);
}

/** The same object again is news, since it may have been changed in place. */
function isSamePrimitive(a: unknown, b: unknown): boolean {
  return Object.is(a, b) && !isObject(a);
}
