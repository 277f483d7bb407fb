import { untracked } from '@angular/core';
import { Feed, type FeedSource } from '../../core/sources/feed';
import { isSourceRecord, openFeed } from '../../core/sources/open-feed';
import { readFeed } from '../../core/sources/read-feed';
import { retryFeed } from '../../core/sources/retry-feed';
import type { Update } from '../../core/sources/state';
import type { Subscriber } from '../subscribers';
import type { CallLog, CallState } from './call';

export interface OptimisticSource<T, A> extends FeedSource<T> {
  readonly base: unknown;
  /** A stand-in for an action has none. */
  readonly log: CallLog<A> | undefined;
  readonly apply: (value: T, argument: A) => T;
}

/** One binding's view of `optimistic`: the feed of its base, with the calls applied. */
export class OptimisticFeed<T, A> extends Feed<T> {
  declare source: OptimisticSource<T, A>;
  declare owner: Subscriber | null;
  /** Whether the base's value is the answer of a refresh. */
  isRefresh = false;
  #base: Feed;
  #baseState: Update = { status: 'pending', hasValue: false };
  #calls = new Set<CallState<A>>();
  /** What `apply` threw for the value that is shown, if it did. */
  #fault: { error: unknown } | undefined;
  /** The calls whose `apply` has thrown and been reported. */
  readonly #reported = new WeakSet<object>();

  constructor(owner: Subscriber, source: OptimisticSource<T, A>) {
    super(owner, source);
    const onChange = (): void => untracked(() => this.#change(() => this.#takeBase()));
    const listener: Subscriber = {
      onValue: onChange,
      onStatus: onChange,
      report: (error) => this.owner?.report(error),
      forward: owner?.forward?.bind(owner),
    };
    this.#base = openFeed(listener, source.base);
    this.status = 'pending';
    if (!this.#base.poll) return;
    this.poll = (again) => !!this.#base.poll!(again) && untracked(() => (this.#takeBase(), true));
  }

  override start(): void {
    const { log } = this.source;
    if (log && !log.listeners.has(this.#onCalls)) {
      log.listeners.add(this.#onCalls);
      this.#calls = new Set(log.unsettled);
    }
    this.#base.start?.();
    this.#change(() => this.#takeBase());
  }

  override retry(): void {
    if (!this.#fault) this.#base = retryFeed(this.#base);
  }

  override close(): void {
    this.source.log?.listeners.delete(this.#onCalls);
    this.#base.close();
    super.close();
  }

  readonly #onCalls = (calls: readonly CallState<A>[]): void =>
    this.#change(() => {
      const begun = calls.filter((call) => call.status === 'open');
      for (const call of begun) this.#calls.add(call);
      // A resource may have the answer that settles these, which nobody has polled yet.
      if (this.#base.poll?.()) return this.#takeBase();
      if (this.#dropSettled(calls)) this.#applyTo(this.#baseState.value, this.#calls);
      else if (begun.length) this.#applyTo(this.value, begun);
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
    const state = (this.#baseState = readFeed(this.#base));
    this.hasValue = state.hasValue;
    if (this.#dropSettled(this.#calls) || state.isFresh) this.#applyTo(state.value, this.#calls);
    else this.#takeStatus();
  }

  #applyTo(start: unknown, calls: Iterable<CallState<A>>): void {
    if (calls === this.#calls) this.#fault = undefined;
    let value = start as T;
    for (const call of this.hasValue ? calls : []) {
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
    const { status, failure } = this.#baseState;
    const fault = this.hasValue ? this.#fault : undefined;
    // Calls can still change the value of a base that has completed.
    this.status = fault ? 'failed' : status === 'complete' && this.hasValue ? 'ready' : status;
    this.failure = fault ? fault.error : failure;
    this.keepsAnswer = !fault && this.#baseState.keepsAnswer;
  }

  /** Tells whether there were any. */
  #dropSettled(calls: Iterable<CallState<A>>): boolean {
    const { size } = this.#calls;
    for (const call of calls) if (this.#isSettled(call)) this.#calls.delete(call);
    return size !== this.#calls.size;
  }

  #isSettled(call: CallState<A>): boolean {
    if (call.status !== 'done') return call.status !== 'open';
    const { refreshes } = call;
    if (!refreshes) return !this.source.log!.unsettled.has(call);
    // The server has the write, so it stays on show through a refresh that fails.
    if (this.#baseState.status === 'failed') return false;
    const own = refreshes.filter(({ target }) => isMadeOf(this.source, target));
    return (own.length ? own : refreshes).every(({ isDone }) => isDone);
  }
}

/** Whether a source plainly takes its value from a loadable or a resource. */
function isMadeOf(source: unknown, target: unknown): boolean {
  if (source === target || source === (target as { value?: unknown }).value) return true;
  const { base, apply } = (source ?? {}) as Partial<OptimisticSource<unknown, unknown>>;
  const parts = isSourceRecord(source) ? Object.values(source) : apply ? [base] : [];
  return parts.some((part) => part != null && isMadeOf(part, target));
}
