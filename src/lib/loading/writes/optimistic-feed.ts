import { untracked } from '@angular/core';
import { afterTimeout } from '../../core/scheduling/wait';
import { Feed, type FeedSource } from '../../core/sources/feed';
import { isSourceRecord, openFeed } from '../../core/sources/open-feed';
import { readFeed } from '../../core/sources/read-feed';
import { retryFeed } from '../../core/sources/retry-feed';
import type { Update } from '../../core/sources/state';
import type { Registry } from '../registry';
import { joinFeed } from '../source-reader';
import { bindingOf, type Subscriber } from '../subscribers';
import { isOpen, type Call } from './call';
import type { CallLog } from './call-log';

/** With more calls than these, all are applied anew only once in a task, or when a binding reads the value. */
const MANY_CALLS = 16;

export interface OptimisticSource<T, A> extends FeedSource<T> {
  readonly base: unknown;
  /** A stand-in for an action has none. */
  readonly log: CallLog<A> | undefined;
  readonly apply: (value: T, argument: A) => T;
  /** Those that are open. A new one shows the calls that they show. */
  readonly feeds: Set<OptimisticFeed<T, A>>;
}

/** One binding's view of `optimistic`: the feed of its base, with the calls applied. */
export class OptimisticFeed<T, A> extends Feed<T> {
  declare source: OptimisticSource<T, A>;
  declare owner: Subscriber | null;
  /** Whether the base's value is the answer of a refresh. */
  isRefresh = false;
  #base: Feed;
  #baseState: Update = { status: 'pending', hasValue: false };
  /** The calls to apply, each with whether the base has given a value since it began. */
  #calls = new Map<Call<A>, boolean>();
  /** Whether the base's next value is only what it had already, as a subject replays it. */
  #isReplaying = true;
  /** What `apply` threw for the value that is shown, if it did. */
  #fault: { error: unknown } | undefined;
  /** The calls whose `apply` has thrown and been reported. */
  readonly #reported = new WeakSet<object>();
  /** Ends the task in which many calls have been applied. Until then, the value may be `#isOutdated`. */
  #cancelPause: (() => void) | undefined;
  #isOutdated = false;

  constructor(owner: Subscriber, source: OptimisticSource<T, A>) {
    super(owner, source);
    const onChange = (): void => untracked(() => this.#change(() => this.#takeBase()));
    const listener: Subscriber = {
      onValue: onChange,
      onStatus: onChange,
      report: (error) => this.owner?.report(error),
      forward: owner?.forward?.bind(owner),
      binding: bindingOf(owner),
    };
    this.#base = openFeed(listener, source.base);
    this.status = 'pending';
    if (!this.#base.poll) return;
    this.poll = (again) => !!this.#base.poll!(again) && untracked(() => (this.#takeBase(), true));
  }

  join(registry: Registry): void {
    joinFeed(this.#base, registry);
  }

  override start(): void {
    const { log, feeds } = this.source;
    if (log && !feeds.has(this)) {
      const [sibling] = feeds;
      const shown = [...log.calls].filter(({ state }) => state.status !== 'failed');
      this.#calls = new Map(sibling ? sibling.#calls : shown.map((call) => [call, false]));
      feeds.add(this);
      log.listeners.add(this.#onCalls);
    }
    this.#isReplaying = true;
    this.#base.start?.();
    this.#change(() => this.#takeBase());
    this.#isReplaying = !!this.#base.poll && !this.hasValue;
  }

  override sync(): void {
    if (this.#isOutdated) this.#applyTo(this.#baseState.value);
  }

  override retry(): void {
    if (!this.#fault) this.#base = retryFeed(this.#base);
  }

  override close(): void {
    this.source.feeds.delete(this);
    this.source.log?.listeners.delete(this.#onCalls);
    this.#cancelPause?.();
    this.#base.close();
    super.close();
  }

  readonly #onCalls = (calls?: readonly Call<A>[]): void =>
    this.#change(() => {
      // A resource may have the answer that settles these, which nobody has polled yet.
      if (this.#base.poll?.()) this.#takeBase();
      const begun = calls?.filter((call) => isOpen(call) && !this.#calls.has(call)) ?? [];
      for (const call of begun) this.#calls.set(call, false);
      const hasDropped = calls ? this.#dropSettled(calls) : this.#calls.size > 0;
      if (!calls) this.#calls.clear();
      if (hasDropped) this.#applyAnew();
      else if (begun.length && !this.#isOutdated) this.#applyTo(this.value, begun);
    });

  /** Makes a change, and tells the owner what has come of it. */
  #change(change: () => void): void {
    const { status, hasValue, isFresh } = this;
    this.isFresh = false;
    change();
    const hasNewValue = this.isFresh;
    this.isFresh = this.hasValue && (hasNewValue || isFresh);
    if (hasNewValue) this.owner?.onValue();
    if (status !== this.status || hasValue !== this.hasValue || this.status === 'failed')
      this.owner?.onStatus();
  }

  #takeBase(): void {
    this.isRefresh = !!(this.#base as Update).isRefresh;
    const hadValue = this.hasValue;
    const state = (this.#baseState = readFeed(this.#base));
    this.hasValue = state.hasValue;
    if (state.isFresh && !this.#isReplaying)
      for (const call of this.#calls.keys()) this.#calls.set(call, true);
    if (state.isFresh) this.#isReplaying = false;
    const hasDropped = this.#dropSettled(this.#calls.keys());
    if (state.isFresh || (hasDropped && !hadValue)) this.#applyTo(state.value);
    else if (hasDropped) this.#applyAnew();
    this.#takeStatus();
  }

  /** Calls that fail one after another would otherwise take quadratic time. */
  #applyAnew(): void {
    this.#isOutdated = !!this.#cancelPause && this.#calls.size > MANY_CALLS;
    if (this.#isOutdated) return;
    this.#applyTo(this.#baseState.value);
    if (this.#calls.size <= MANY_CALLS) return;
    this.#cancelPause = afterTimeout(() => {
      this.#cancelPause = undefined;
      this.#change(() => this.sync());
    });
  }

  /** Applies all the calls to `start`, or only `some`. */
  #applyTo(start: unknown, some?: Call<A>[]): void {
    if (!some) [this.#fault, this.#isOutdated] = [undefined, false];
    let value = start as T;
    for (const call of this.hasValue ? (some ?? this.#calls.keys()) : []) {
      try {
        value = this.source.apply(value, call.argument);
      } catch (error) {
        this.#fault = { error };
        if (!this.#reported.has(call)) this.owner?.report(error);
        this.#reported.add(call);
      }
    }
    if (this.hasValue) this.store(value);
    this.#takeStatus();
  }

  #takeStatus(): void {
    const { status, failure, keepsAnswer } = this.#baseState;
    const fault = this.hasValue ? this.#fault : undefined;
    // Calls can still change the value of a base that has completed.
    this.status = fault ? 'failed' : status === 'complete' && this.hasValue ? 'ready' : status;
    this.failure = fault ? fault.error : failure;
    this.keepsAnswer = !fault && keepsAnswer;
  }

  /** Tells whether there were any. */
  #dropSettled(calls: Iterable<Call<A>>): boolean {
    const { size } = this.#calls;
    for (const call of calls) if (this.#isSettled(call)) this.#calls.delete(call);
    return size !== this.#calls.size;
  }

  #isSettled(call: Call<A>): boolean {
    const { state } = call;
    if (state.status !== 'done' && state.status !== 'settled') return !isOpen(call);
    // The server has the write, so it stays on show through a refresh that fails.
    if (this.#baseState.status === 'failed') return false;
    const { refreshes } = state;
    const own = refreshes?.filter(({ target }) => isMadeOf(this.source, target));
    if (own?.length) return own.every(({ isDone }) => isDone);
    const areDone = refreshes?.every(({ isDone }) => isDone) ?? state.status === 'settled';
    return areDone && !!this.#calls.get(call);
  }
}

/** Whether a source plainly takes its value from a loadable or a resource. */
function isMadeOf(source: unknown, target: unknown): boolean {
  if (source === target || source === (target as { value?: unknown }).value) return true;
  const { base, apply } = (source ?? {}) as Partial<OptimisticSource<unknown, unknown>>;
  const parts = isSourceRecord(source) ? Object.values(source) : apply ? [base] : [];
  return parts.some((part) => part != null && isMadeOf(part, target));
}
