import { computed, signal } from '@angular/core';
import { drain } from '../../core/drain';
import { isOpen, isPending, type Call, type CallState, type Failure } from './call';
import { KeySignals } from './key-signals';

/** The calls of one key. */
export class KeyLog<A> {
  /** Those that are queued or running. */
  readonly open = new Set<Call<A>>();
  readonly failed = new Set<Call<A>>();
  /** How many are open or done. */
  pending = 0;
  /** The `order` of the newest call, and of the newest that is done. */
  newest = 0;
  newestDone = 0;
}

/** An action's calls that are not over, and all that is derived from their states. */
export class CallLog<A> {
  /** Oldest first. */
  readonly calls = new Set<Call<A>>();
  /** In the order in which they failed. */
  readonly failed = new Set<Call<A>>();
  /** Those of them whose failure was expected. */
  readonly handled = new Set<Call<A>>();
  /** The failures that a light shows. */
  readonly lit = new Set<Failure>();
  /** Each hears of the calls that have changed, or with none, that all are forgotten. */
  readonly listeners = new Set<(calls?: readonly Call<A>[]) => void>();
  /** Read it to be told of any change. */
  readonly version = signal(0);
  readonly pending = computed(() => (this.version(), this.#pending > 0));
  /** Those that are queued or running, and those that are only queued. */
  readonly open = new Set<Call<A>>();
  readonly queued = new Set<Call<A>>();
  #pending = 0;
  readonly #keySignals = new KeySignals();
  /** The keys whose readers have yet to be told of a change. */
  readonly #changedKeys = new Set<unknown>();
  readonly #keys = new Map<unknown, KeyLog<A>>();

  of(key: unknown): KeyLog<A> | undefined {
    return this.#keys.get(key);
  }

  pendingFor(key: unknown): boolean {
    this.#keySignals.read(key);
    return !!this.of(key)?.pending;
  }

  /** The newest error of all, or of one key. */
  error(...key: [unknown?]): unknown {
    if (key.length) this.#keySignals.read(key[0]);
    else this.version();
    const last = [...((key.length ? this.of(key[0])?.failed : this.failed) ?? [])].at(-1);
    return (last?.state as Failure | undefined)?.error;
  }

  /** Gives a call its next state. `notify` must follow. */
  set(call: Call<A>, state: CallState): void {
    const key = this.of(call.key) ?? new KeyLog<A>();
    if (this.calls.has(call)) this.#index(call, key, 'delete');
    call.state = state;
    this.#changedKeys.add(call.key);
    key.newest = Math.max(key.newest, call.order);
    if (state.status === 'done') key.newestDone = Math.max(key.newestDone, call.order);
    const isOver = state.status === 'settled' || state.status === 'dropped';
    this.calls[isOver ? 'delete' : 'add'](call);
    this.#index(call, key, 'add');
    if (key.pending || key.failed.size) this.#keys.set(call.key, key);
    else this.#keys.delete(call.key);
  }

  notify(calls?: readonly Call<A>[]): void {
    for (const call of calls ?? []) call.version?.update((version) => version + 1);
    for (const key of drain(this.#changedKeys)) this.#keySignals.notify(key);
    this.version.update((version) => version + 1);
    for (const listener of [...this.listeners]) listener(calls);
  }

  /** Counts a call in, or out of, all that its state belongs to. */
  #index(call: Call<A>, key: KeyLog<A>, change: 'add' | 'delete'): void {
    const { state } = call;
    const step = change === 'add' ? 1 : -1;
    if (isOpen(call)) for (const open of [key.open, this.open]) open[change](call);
    if (state.status === 'queued') this.queued[change](call);
    if (isPending(call)) {
      key.pending += step;
      this.#pending += step;
    }
    if (state.status !== 'failed') return;
    for (const failed of [key.failed, this.failed]) failed[change](call);
    if (state.kind === 'handled') this.handled[change](call);
    else this.lit[change](state);
  }
}
