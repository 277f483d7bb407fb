import { untracked, type ChangeDetectorRef } from '@angular/core';
import type { Scheduler } from '../scheduling/scheduler';
import { assertStrategy, type RxStrategy } from '../scheduling/strategy';
import type { Task, DeferralQueue } from '../scheduling/task';
import type { Feed, FeedOwner } from '../sources/feed';
import { openFeed } from '../sources/open-feed';
import { isObject } from '../sources/single-feed';
import type { State, Status } from '../sources/state';
import { componentOf } from './component-of';
import type { Light } from './light';

/**
 * What a binding does with its newest state: `show` it; show it but `keep` its old value if there
 * is no new one; or `hold` it back until a boundary wakes the binding.
 */
export type Verdict = 'show' | 'keep' | 'hold';

/** What the boundaries above a binding need to hear and to decide. */
export interface Boundaries {
  readonly light: Light | null;
  /** The binding's first render is put off, so it has nothing on the page meanwhile. */
  expect(binding: Binding): void;
  /** Whether its new value is to wait for a boundary. */
  holds(binding: Binding): boolean;
  /** Whether a boundary has an `rxSuspenseWhen`, whose hold may begin later in the same batch. */
  mayHold(): boolean;
  /** It is about to take its newest state. */
  admit(binding: Binding): Verdict;
  /** It has a fault of its own, or has recovered from one. */
  noteFault(binding: Binding): void;
  /** Its template is evaluating it. Tells whether they need to hear of the next time too. */
  noteRead(): boolean;
  /** Whether they count on a pipe of this component, for as long as its template evaluates that. */
  watchesPipeOf(component: object): boolean;
  /** Whether it is part of the page that a boundary's host is on. */
  isOnPageWith(host: Node): boolean;
  /** Whether nothing between it and that host has `display: none`. */
  isDisplayedIn(host: Node): boolean;
  leave(binding: Binding): void;
}

/** What puts off a binding's values: an `rxPace` above it, or else `maxFps`. */
export interface Pace extends DeferralQueue<Binding> {
  /** Whether its new value is to wait. If so, the pace will have it committed. */
  defers(binding: Binding): boolean;
}

/** Where a binding stands. */
export interface Scope {
  readonly scheduler: Scheduler;
  readonly boundaries?: Boundaries;
  readonly pace?: Pace | null;
}

/**
 * Where the feed's newest state is.
 *
 * - `current`: the binding has taken it.
 * - `notified`: Angular has been told, and the binding takes it when Angular's pass comes by.
 * - `deferred`: it waits in a flood, a pace or the idle queue.
 * - `held`: a boundary holds it. Values wait; other news goes on, since a light must not wait.
 * - `unconnected`: the binding is subscribing, and takes it straight afterwards; or it is destroyed.
 */
type Phase = 'current' | 'notified' | 'deferred' | 'held' | 'unconnected';

/**
 * The state machine behind every pipe, directive and function. Its feed has the newest state of
 * the source; `commit` makes that the binding's own, and a subclass puts it on the page.
 */
export abstract class Binding implements State, FeedOwner, Task {
  status: Status = 'idle';
  hasValue = false;
  value: unknown;
  /** Absent before the first source and after destruction. */
  feed: Feed | undefined;
  /** A failure of the binding's own: what it threw on taking a value from a sound source. */
  declare fault?: { error: unknown };
  strategy: RxStrategy = 'frame';
  /** Whether it shows an initial value while it has no other. */
  declare hasInitial?: boolean;
  /** Whether it shows each state in a view of its own, as `*rxLet` does. */
  declare readonly hasView?: boolean;
  /** Whether its values matter wherever its element is, as those of an effect do. */
  declare readonly isAlwaysSeen?: boolean;
  /** Whether anything has been committed. */
  started = false;
  readonly scheduler: Scheduler;
  readonly boundaries: Boundaries | undefined;
  readonly order: number;
  /** The detector of the component that holds the binding. */
  abstract readonly detector: ChangeDetectorRef | null;
  protected phase: Phase = 'current';
  /** The batch in which Angular was last told of a value. Once is enough for all of its values. */
  protected notifiedIn = -1;
  readonly #pace: Pace | null | undefined;
  #queue: DeferralQueue<Binding> | undefined;

  constructor(scope: Scope) {
    this.scheduler = scope.scheduler;
    this.boundaries = scope.boundaries;
    this.#pace = scope.pace;
    this.order = this.scheduler.count++;
    if (typeof ngDevMode === 'undefined' || ngDevMode)
      this.scheduler.inspector?.noteBinding(this, scope);
  }

  /** Whether it has something of its own to show while pending, besides an initial value. */
  showsWait?(): boolean;

  /** Whether it asks for the old value to stay while a new source or request is pending. */
  keepsValue?(): boolean;

  /** What a failure is to the light, if not a template's; `null` if the binding shows it itself. */
  failureKind?(): 'template' | 'effect' | null;

  /** Has its template read it again. Only a pipe has this, as a template can stop evaluating a pipe. */
  askForRead?(): void;

  /** The nodes that it shows, if they are not simply the one that it is written on. */
  shownNodes?(): Node[];

  protected onPhaseChange?(): void;

  /** Names the binding in a development message. */
  abstract describe(): string;

  /** Has Angular come by the binding in its next pass, unless the binding can `commit` without one. */
  protected abstract requestPass(): void;

  /** A state has been committed; `changed` tells whether the value has changed. */
  protected abstract show(changed: boolean): void;

  get isDestroyed(): boolean {
    return !this.feed;
  }

  get isDeferred(): boolean {
    return this.phase === 'deferred';
  }

  get isUrgent(): boolean {
    return (
      this.phase === 'notified' ||
      this.strategy !== 'frame' ||
      this.status !== 'ready' ||
      this.feed!.status !== 'ready' ||
      this.scheduler.userInput.isBeingHandled
    );
  }

  get turnsFalsy(): boolean {
    return !!this.value && !this.feed!.value;
  }

  /** Whether the feed's value is the primitive that is shown already. */
  protected get isRepeat(): boolean {
    const { isFresh, value } = this.feed!;
    return this.status === 'ready' && isFresh && isSamePrimitive(value, this.value);
  }

  groupKey(): object | undefined {
    const { detector } = this;
    return detector ? componentOf(detector).constructor : undefined;
  }

  setStrategy(strategy: RxStrategy | null | undefined): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertStrategy(strategy);
    this.strategy = strategy ?? this.scheduler.config.strategy ?? 'frame';
    if ((this.phase === 'held' || this.isDeferred) && this.strategy === 'immediate') this.wake();
  }

  /** Ends the old source and follows this one. What it has at once is shown at once. */
  connect(source: unknown): void {
    untracked(() => {
      this.#enter('unconnected');
      const feed = (this.feed = openFeed(this, source, this.feed));
      feed.start?.();
      if (this.isDestroyed) return;
      this.follow(feed);
      feed.sync?.();
      // An idle binding puts off its work, but never the end of an old value.
      if (!this.#isIdle || (this.started && !feed.hasValue)) return this.commit();
      if (!this.started) this.boundaries?.expect(this);
      this.wake();
    });
  }

  /** Takes what the signals of a new feed have now. */
  protected follow(feed: Feed): void {
    feed.poll?.();
  }

  /** Reads the source's signals, in the caller's reactive context, and commits any change. */
  poll(again?: boolean): void {
    if (this.feed?.poll?.(again)) untracked(() => this.commit());
  }

  onValue(): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.scheduler.inspector?.noteValue(this);
    const { phase, scheduler } = this;
    if (phase === 'notified' && this.notifiedIn === scheduler.batch) return;
    if (phase === 'held' || phase === 'unconnected') return;
    if (phase === 'current' && this.ignoresValue()) return;
    if (phase === 'current' && this.boundaries?.holds(this)) this.#enter('held');
    else if (this.#isIdle || !scheduler.canDefer) this.wake();
    else if (this.#pace?.defers(this)) this.#enter('deferred', this.#pace);
    else if (scheduler.flood.defers(this)) this.#enter('deferred', scheduler.flood);
    else this.notifyAngular();
  }

  protected ignoresValue(): boolean {
    return this.isRepeat;
  }

  onStatus(): void {
    if (this.phase === 'unconnected') return;
    this.scheduler.flood.releaseEarly(false);
    this.wake();
  }

  report(error: unknown): void {
    this.scheduler.app.report(error);
  }

  /** Has the newest state shown as the strategy says, even if it is held or deferred. */
  wake(): void {
    if (!this.#isIdle || this.isDestroyed) return this.notifyAngular();
    this.#enter('deferred', this.scheduler.idle);
    this.scheduler.idle.add(this);
  }

  notifyAngular(): void {
    if (this.isDestroyed) return;
    this.#enter('notified');
    this.notifiedIn = this.scheduler.openBatch();
    if (this.scheduler.admit(this, this.strategy === 'immediate'))
      untracked(() => this.requestPass());
  }

  /** Defers again a value that its pace has let through, unless that has been shown. */
  putOff(): void {
    if (this.phase === 'notified') this.#enter('deferred', this.#pace!);
  }

  /** Angular's pass has come by the binding, which takes the newest state if it may. */
  catchUp(): void {
    if (this.phase === 'notified' || this.#queue?.yieldsToCheck?.(this))
      untracked(() => this.commit());
  }

  render(): boolean {
    const hasNews = this.phase === 'notified' || this.isDeferred;
    if (hasNews) this.commit();
    return hasNews;
  }

  commit(): void {
    const { feed } = this;
    if (!feed) return;
    feed.sync?.();
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.scheduler.inspector?.noteCommit(this);
    const verdict = this.boundaries?.admit(this);
    this.#enter(verdict === 'hold' ? 'held' : 'current');
    if (verdict === 'hold') return;
    this.scheduler.flood.detector.hasRendered = true;
    this.show(this.#take(feed, verdict === 'keep' || !!this.keepsValue?.()));
    this.started = true;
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

  #enter(phase: Phase, queue?: DeferralQueue<Binding>): void {
    const left = this.#queue;
    this.phase = phase;
    this.#queue = queue;
    this.onPhaseChange?.();
    if (left !== queue) left?.forget(this);
  }

  /** Copies the feed's state, and tells whether the value has changed. */
  #take(feed: Feed, keeps: boolean): boolean {
    const { status, hasValue, value, isFresh } = feed;
    const isRepeat =
      this.hasValue && this.status !== 'failed' && isSamePrimitive(value, this.value);
    feed.isFresh = false;
    this.status = status;
    if (!hasValue && keeps && (status === 'pending' || status === 'failed')) return false;
    const changed = hasValue ? isFresh && !isRepeat : this.hasValue;
    this.hasValue = hasValue;
    this.value = hasValue ? value : undefined;
    return changed;
  }
}

/** The same object again is news, since it may have been changed in place. */
function isSamePrimitive(a: unknown, b: unknown): boolean {
  return Object.is(a, b) && !isObject(a);
}
