import { untracked, type ChangeDetectorRef } from '@angular/core';
import type { Scheduler } from '../scheduling/scheduler';
import { assertStrategy, type RxStrategy } from '../scheduling/strategy';
import type { Task } from '../scheduling/task';
import type { Feed, FeedOwner } from '../sources/feed';
import { openFeed } from '../sources/open-feed';
import { isObject } from '../sources/single-feed';
import type { State, Status } from '../sources/state';
import type { Boundaries, Pace, Scope } from './scope';

/**
 * What a binding does about news from its feed.
 *
 * - `resting`: it queues itself.
 * - `queued`: nothing, as it will take the newest state anyway.
 * - `joining`: the same, and the running render commits it as soon as it comes by.
 * - `held`: a boundary holds it. Values wait; other news goes on, since a light must not wait.
 * - `paced`: its pace has put it off, and is asked about each value. Other news goes on.
 */
type Phase = 'resting' | 'queued' | 'joining' | 'held' | 'paced';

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
  /** Whether anything has been committed. */
  started = false;
  readonly scheduler: Scheduler;
  readonly boundaries: Boundaries | undefined;
  readonly order: number;
  spell = 0;
  declare readonly detector?: ChangeDetectorRef;
  readonly #pace: Pace | null | undefined;
  #phase: Phase = 'resting';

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

  /** Has its template read it again. Only a pipe has this, as only a pipe can be passed by. */
  askForRead?(): void;

  /** The nodes that it shows, if they are not simply the one that it is written on. */
  shownNodes?(): Node[];

  /** Names the binding in a development message. */
  abstract describe(): string;

  /** A state has been committed; `changed` tells whether the value has changed. */
  protected abstract show(changed: boolean): void;

  get isDestroyed(): boolean {
    return !this.feed;
  }

  get isPaced(): boolean {
    return this.#phase === 'paced';
  }

  setStrategy(strategy: RxStrategy | null | undefined): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertStrategy(strategy);
    this.strategy = strategy ?? this.scheduler.config.strategy ?? 'frame';
    if ((this.#phase === 'held' || this.isPaced) && this.strategy === 'immediate') this.wake();
  }

  /** Ends the old source and follows this one. What it has at once is shown at once. */
  connect(source: unknown): void {
    untracked(() => {
      this.#unqueue();
      const feed = (this.feed = openFeed(this, source, this.feed));
      feed.start?.();
      if (this.isDestroyed) return;
      this.follow(feed);
      feed.sync?.();
      // An idle binding puts off its work, but never the end of an old value.
      if (this.strategy === 'idle' && !this.scheduler.server && (!this.started || feed.hasValue)) {
        if (!this.started) this.boundaries?.expect(this);
        this.scheduler.schedule(this, 'idle');
      } else {
        this.commit();
      }
    });
  }

  /** Takes what the signals of a new feed have now. */
  protected follow(feed: Feed): void {
    feed.poll?.();
  }

  /** Reads the source's signals, in the caller's reactive context, and commits any change. */
  poll(again?: boolean): void {
    if (!this.feed?.poll?.(again)) return;
    untracked(() => {
      this.#unqueue();
      this.commit();
    });
  }

  onValue(): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.scheduler.inspector?.noteValue(this);
    if (this.#phase === 'paced') return this.offer();
    if (this.#phase !== 'resting') return;
    const feed = this.feed!;
    if (this.status === 'ready' && feed.isFresh && isSamePrimitive(feed.value, this.value)) return;
    if (this.boundaries?.holds(this)) this.#phase = 'held';
    else this.offer();
  }

  /** Queues the binding for a new value, unless its pace puts that off. */
  protected offer(): void {
    if (!this.#isQueued && this.#pace?.defers(this)) this.#phase = 'paced';
    else this.wake();
  }

  /** Its pace takes back a value that it has let through, unless that is being shown. */
  putOff(): void {
    if (this.#phase !== 'queued') return;
    this.#unqueue();
    this.#phase = 'paced';
  }

  onStatus(): void {
    this.wake();
  }

  report(error: unknown): void {
    this.scheduler.angular.report(error);
  }

  /** Queues the binding, even if it is held. */
  wake(): void {
    if (this.#isQueued || this.isDestroyed) return;
    this.#phase = 'queued';
    this.scheduler.schedule(this, this.strategy);
  }

  /** A value that turns truthy or falsy is no routine, as a guard may hang on it. */
  isRoutine(): boolean {
    const feed = this.feed!;
    feed.sync?.();
    return this.status === 'ready' && feed.status === 'ready' && !feed.value === !this.value;
  }

  isClosing(): boolean {
    return this.feed!.value == null && !this.isRoutine();
  }

  join(): void {
    this.#phase = 'joining';
    // Our own checks stay local. If one does not come by, the binding is next in line.
    if (!this.scheduler.isCheckingLocally) this.detector?.markForCheck();
  }

  /** A pass has come to the binding. It takes what was emitted earlier in the same render. */
  catchUp(): void {
    if (this.#phase === 'joining' && this.scheduler.angular.watch.isInPass)
      this.scheduler.advance(this);
  }

  commit(): void {
    const { feed } = this;
    if (!feed) return;
    feed.sync?.();
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.scheduler.inspector?.noteCommit(this);
    const verdict = this.boundaries?.admit(this);
    this.#phase = verdict === 'hold' ? 'held' : 'resting';
    if (verdict === 'hold') return;
    const changed = this.#take(feed, verdict === 'keep' || !!this.keepsValue?.());
    this.show(changed);
    this.started = true;
  }

  destroy(): void {
    const { feed } = this;
    this.#phase = 'queued';
    this.scheduler.drop(this);
    this.feed = undefined;
    untracked(() => feed?.close());
    this.#pace?.forget(this);
    this.boundaries?.leave(this);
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

  get #isQueued(): boolean {
    return this.#phase === 'queued' || this.#phase === 'joining';
  }

  /** Takes the binding off the queue, and keeps it off until the next commit. */
  #unqueue(): void {
    if (this.#isQueued) this.scheduler.drop(this);
    this.#phase = 'queued';
  }
}

/** The same object again is news, since it may have been changed in place. */
function isSamePrimitive(a: unknown, b: unknown): boolean {
  return Object.is(a, b) && !isObject(a);
}
