import { untracked } from '@angular/core';
import { assertStrategy, type RxStrategy } from '../scheduling/strategy';
import type { Task } from '../scheduling/task';
import type { Feed, FeedOwner } from '../sources/feed';
import { openFeed } from '../sources/open-feed';
import { isObject } from '../sources/single-feed';
import { FAILED, FRESH, PENDING, VALUE } from '../sources/state';
import type { Scope } from './scope';

// What a binding does about news from its feed.
/** It queues itself. */
const RESTING = 0;
/** Nothing: it is queued, or about to commit. */
const QUEUED = 1;
/** A boundary holds it. Values wait; other news goes on, since a light must not wait. */
const HELD = 2;

/**
 * The state machine behind every pipe, directive and function. Its feed has the newest state of
 * the source; `commit` makes that the shown state, and a subclass puts it on the page.
 */
export abstract class Binding implements FeedOwner, Task {
  /** The shown state, as the bits of `sources/state`. */
  state = 0;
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
  readonly order: number;
  #phase = RESTING;

  constructor(readonly scope: Scope) {
    this.order = scope.scheduler.count++;
  }

  /** Whether it has something of its own to show while pending, besides an initial value. */
  showsWait?(): boolean;

  /** Whether the old value stays while a new source or request is pending. */
  keeps(): boolean | undefined {
    return this.scope.keeps?.(this);
  }

  /** What a failure is to the light, if not a template's; `null` if the binding shows it itself. */
  failureKind?(): 'template' | 'effect' | null;

  /** Names the binding in a development message. */
  abstract describe(): string;

  /** The state has been committed over `before`; `changed` tells whether the value has changed. */
  protected abstract show(changed: boolean, before: number): void;

  setStrategy(strategy: RxStrategy | null | undefined): void {
    if (typeof ngDevMode === 'undefined' || ngDevMode) assertStrategy(strategy);
    this.strategy = strategy ?? this.scope.scheduler.config.strategy ?? 'frame';
    if (this.#phase === HELD && this.strategy === 'immediate') this.onState();
  }

  /** Ends the old source and follows this one. What it has at once is shown at once. */
  connect(source: unknown): void {
    untracked(() => {
      const { scheduler } = this.scope;
      this.#unqueue();
      const feed = (this.feed = openFeed(this, source, this.feed));
      feed.start?.();
      if (!this.feed) return;
      this.follow(feed);
      feed.sync?.();
      // An idle binding puts off its work, but never the end of an old value.
      if (this.strategy === 'idle' && !scheduler.server && (!this.started || feed.state & VALUE)) {
        this.scope.expect?.(this);
        scheduler.schedule(this, 'idle');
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
    if (this.feed?.poll?.(again)) untracked(() => (this.#unqueue(), this.commit()));
  }

  onValue(): void {
    if (this.#phase !== RESTING) return;
    const feed = this.feed!;
    if (this.state === VALUE && feed.state & FRESH && isSamePrimitive(feed.value, this.value))
      return;
    if (this.scope.holds?.(this)) this.#phase = HELD;
    else this.onState();
  }

  /** Queues the binding, even if it is held. Boundaries wake it this way too. */
  onState(strategy = this.strategy): void {
    if (this.#phase === QUEUED || !this.feed) return;
    this.#phase = QUEUED;
    this.scope.scheduler.schedule(this, strategy);
  }

  report(error: unknown): void {
    this.scope.scheduler.report(error);
  }

  commit(): void {
    const { feed, state: before } = this;
    if (!feed) return;
    feed.sync?.();
    this.#phase = this.scope.admit?.(this) === false ? HELD : RESTING;
    if (this.#phase === HELD) return;

    const fresh = feed.state & FRESH;
    let state = (feed.state &= ~FRESH);
    let changed = false;
    if (state & VALUE) {
      const same = (before & (VALUE | FAILED)) === VALUE && isSamePrimitive(feed.value, this.value);
      changed = !!fresh && !same;
      this.value = feed.value;
    } else if (before & VALUE) {
      changed = !(state & (PENDING | FAILED) && this.keeps());
      if (changed) this.value = undefined;
      else state |= VALUE;
    }
    this.state = state;
    this.show(changed, before);
    this.started = true;
  }

  destroy(): void {
    const { feed } = this;
    this.#unqueue();
    this.feed = undefined;
    untracked(() => feed?.close());
    this.scope.leave?.(this);
  }

  /** Takes the binding off the queue, and keeps it off until the next commit. */
  #unqueue(): void {
    if (this.#phase === QUEUED) this.scope.scheduler.drop(this);
    this.#phase = QUEUED;
  }
}

/** The same object again is news, since it may have been changed in place. */
function isSamePrimitive(a: unknown, b: unknown): boolean {
  return Object.is(a, b) && !isObject(a);
}
