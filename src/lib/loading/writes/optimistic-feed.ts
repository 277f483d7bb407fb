import { untracked } from '@angular/core';
import type { Feed } from '../../core/sources/feed';
import { isSourceRecord, openFeed } from '../../core/sources/open-feed';
import { PENDING, type Emission, type State } from '../../core/sources/state';
import type { Subscriber } from '../subscribers';
import { isOpen, type Call } from './call';
import type { CallLog } from './call-log';

/** With more calls than these, those that end together are taken back together. */
const MANY_CALLS = 16;

export interface OptimisticSource<T, A> {
  readonly base: unknown;
  /** A stand-in for an action has none. */
  readonly log: CallLog<A> | undefined;
  readonly apply: (value: T, argument: A) => T;
  /** Those that are open. A new one shows the calls that they show. */
  readonly feeds: Set<OptimisticFeed<T, A>>;
}

/** One binding's view of `optimistic`: the feed of its base, with the calls applied when it is read. */
export class OptimisticFeed<T, A> implements Feed<T> {
  readonly parts: [Feed];
  readonly isReactive: boolean | undefined;
  readonly #listener: Subscriber;
  #base: State = PENDING;
  /** The calls to apply, each with whether the base has given a value since it began. */
  #calls = new Map<Call<A>, boolean>();
  /** The calls that have begun since the last read, or `all` if the value has to be made anew. */
  #unapplied: Call<A>[] | 'all' = 'all';
  #state: State<T> = PENDING;
  /** Whether the base's next value is only what it had already, as a subject replays it. */
  #isReplaying = true;
  #willTell = false;
  /** What `apply` threw for the value that is shown, if it did. */
  #fault: { error: unknown } | undefined;
  /** The calls whose `apply` has thrown and been reported. */
  readonly #reported = new WeakSet<object>();

  constructor(
    listener: Subscriber,
    readonly source: OptimisticSource<T, A>,
  ) {
    this.#listener = listener;
    const base = openFeed(source.base, {
      app: listener.app,
      onChange: (isValue) => {
        untracked(() => this.#takeBase());
        listener.onChange(isValue);
      },
      report: (error) => listener.report(error),
      forward: listener.forward?.bind(listener),
    } as Subscriber);
    this.parts = [base];
    this.isReactive = base.isReactive;
  }

  start(): void {
    const { log, feeds } = this.source;
    if (feeds.has(this)) return;
    const [sibling] = feeds;
    const shown = [...(log?.calls ?? [])].filter(({ state }) => state.status !== 'failed');
    this.#calls = new Map(sibling ? sibling.#calls : shown.map((call) => [call, false]));
    feeds.add(this);
    log?.listeners.add(this.#onCalls);
    this.parts[0].start?.();
    if (!this.isReactive) this.#takeBase();
    this.#isReplaying = !!this.isReactive && !this.#base.emission;
  }

  read(): State<T> {
    this.#takeBase();
    const unapplied = this.#unapplied;
    if (unapplied !== 'all' && !unapplied.length && this.#state.status === this.#status)
      if (
        this.#state.error === (this.#fault ?? this.#base).error &&
        this.#state.session === this.#base.session
      )
        return this.#state;
    this.#unapplied = [];
    const emission = untracked(() => this.#apply(unapplied));
    const { error } = this.#fault ?? this.#base;
    const keepsAnswer = !this.#fault && this.#base.keepsAnswer;
    return (this.#state = { ...this.#base, status: this.#status, emission, error, keepsAnswer });
  }

  close(): void {
    this.source.feeds.delete(this);
    this.source.log?.listeners.delete(this.#onCalls);
    this.parts[0].close?.();
  }

  /** Calls can still change the value of a base that has completed. */
  get #status(): State['status'] {
    const { status, emission } = this.#base;
    return this.#fault ? 'failed' : status === 'complete' && emission ? 'ready' : status;
  }

  readonly #onCalls = (calls?: readonly Call<A>[]): void => {
    // A resource may have the answer that settles these, which nobody has read yet.
    this.#takeBase();
    const begun = calls?.filter((call) => isOpen(call) && !this.#calls.has(call)) ?? [];
    for (const call of begun) this.#calls.set(call, false);
    if (this.#unapplied !== 'all') this.#unapplied.push(...begun);
    const hasDropped = this.#drop(
      calls ? calls.filter((call) => this.#isSettled(call)) : [...this.#calls.keys()],
    );
    if (hasDropped && this.#calls.size > MANY_CALLS) this.#tellLater();
    else if (hasDropped || begun.length) this.#tell();
  };

  #tell(): void {
    this.#listener.onChange(!this.#fault && !!this.#base.emission);
  }

  /** A listener may read at once, and calls that fail one after another would then take quadratic time. */
  #tellLater(): void {
    if (this.#willTell) return;
    this.#willTell = true;
    setTimeout(() => {
      this.#willTell = false;
      if (this.source.feeds.has(this)) this.#tell();
    });
  }

  #takeBase(): void {
    const before = this.#base;
    const base = (this.#base = this.parts[0].read());
    if (base === before) return;
    if (base.emission !== before.emission) this.#unapplied = 'all';
    if (base.emission && base.emission !== before.emission) {
      if (!this.#isReplaying) for (const call of this.#calls.keys()) this.#calls.set(call, true);
      this.#isReplaying = false;
    }
    this.#drop([...this.#calls.keys()].filter((call) => this.#isSettled(call)));
  }

  /** Tells whether any of the calls was applied. */
  #drop(calls: Call<A>[]): boolean {
    const hasDropped = calls.filter((call) => this.#calls.delete(call)).length > 0;
    if (hasDropped) this.#unapplied = 'all';
    return hasDropped;
  }

  #apply(calls: Call<A>[] | 'all'): Emission<T> | undefined {
    const isAnew = calls === 'all';
    const start = (isAnew ? this.#base : this.#state).emission as Emission<T> | undefined;
    if (isAnew) this.#fault = undefined;
    if (!start || (!isAnew && !calls.length)) return start;
    let { value } = start;
    for (const call of isAnew ? this.#calls.keys() : calls) {
      try {
        value = this.source.apply(value, call.argument);
      } catch (error) {
        this.#fault = { error };
        if (!this.#reported.has(call)) this.#listener.report(error);
        this.#reported.add(call);
      }
    }
    return { value, isRefresh: start.isRefresh };
  }

  #isSettled(call: Call<A>): boolean {
    const { state } = call;
    if (state.status !== 'done' && state.status !== 'settled') return !isOpen(call);
    // The server has the write, so it stays on show through a refresh that fails.
    if (
      this.#base.status === 'failed' ||
      (this.#base.status === 'pending' && this.#base.keepsAnswer)
    )
      return false;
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
