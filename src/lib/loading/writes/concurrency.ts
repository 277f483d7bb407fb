import { isObject } from '../../core/sources/state';
import { isSameContent } from '../content';
import type { Call } from './call';
import type { CallLog } from './call-log';
import type { Lane } from './lane';

export interface ConcurrencyOptions<A> {
  readonly concurrency: 'distinct' | 'exhaust' | 'concat' | 'merge' | 'switch' | 'queue';
  readonly key: ((argument: A) => unknown) | undefined;
}

/**
 * What a call means for the other calls of its action. Calls with one key write one thing, so the later
 * replaces the earlier. Calls in one lane overlap, and `concurrency` says what then happens.
 */
export class Concurrency<A> {
  readonly isDistinct: boolean;
  readonly takesTurns: boolean;
  /** Whether calls with different keys run side by side. Otherwise a key only says which failures a call ends. */
  readonly #hasLanePerKey: boolean;
  readonly #mode: ConcurrencyOptions<A>['concurrency'];
  readonly #key: ConcurrencyOptions<A>['key'];
  readonly #log: CallLog<A>;

  constructor({ concurrency, key }: ConcurrencyOptions<A>, log: CallLog<A>) {
    this.isDistinct = concurrency === 'distinct';
    this.takesTurns = ['distinct', 'concat', 'queue'].includes(concurrency);
    this.#hasLanePerKey = concurrency === 'merge' || (!!key && concurrency !== 'queue');
    this.#mode = concurrency;
    this.#key = key;
    this.#log = log;
  }

  keyOf(argument: A): unknown {
    const key = this.#key;
    if (key) return key(argument);
    if (this.#mode === 'merge') return argument;
    // Two equal strings are two messages.
    if (this.#mode === 'queue') return isObject(argument) ? argument : {};
    const id = (argument as { id?: string | number } | null)?.id;
    return id == null ? null : String(id);
  }

  laneOf({ key }: Call<A>): unknown {
    return this.#hasLanePerKey ? key : null;
  }

  /** Whether a new call is needless, given those in its lane. */
  drops(call: Call<A>, lane: Lane<A> | undefined): boolean {
    if (this.#mode === 'exhaust') return !!lane?.newest;
    return (
      this.isDistinct && isSameContent(call.snapshot?.content, lane?.newest?.snapshot?.content)
    );
  }

  /** The open calls that a new one takes the place of. With `'merge'` only retries are queued. */
  overtakenBy(call: Call<A>, lane: Lane<A> | undefined): Call<A>[] {
    if (this.#mode === 'merge') return [...(lane?.queued ?? [])];
    if (this.#mode !== 'switch') return [];
    return [...((this.#hasLanePerKey ? this.#log.of(call.key) : this.#log)?.open ?? [])];
  }

  /** The older failures that end as a call is made, and as it succeeds. */
  failuresEndedBy({ key, order }: Call<A>): Call<A>[] {
    const log = this.#log;
    const failed = new Set([...(log.of(key)?.failed ?? []), ...(this.#key ? [] : log.handled)]);
    return [...failed].filter((each) => each.order < order);
  }
}
