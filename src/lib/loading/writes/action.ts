import { computed, runInInjectionContext, untracked, type Signal } from '@angular/core';
import type { Observable } from 'rxjs';
import { ownerInjector, type OwnerOptions } from '../../shared/owner-injector';
import { assertFunction, assertOptions, badInput } from '../bad-input';
import type { Answer } from '../request';
import { ActionRunner } from './action-runner';
import type { ActionResult } from './call';
import type { Refreshable } from './refresher';

/** The options of `action`. */
export interface ActionOptions extends OwnerOptions {
  /**
   * What a call does while another runs. With `'distinct'`, the default, it waits its turn, unless it
   * repeats the call before it, and fails if that one does. With `'exhaust'` it is dropped, with
   * `'concat'` it always waits its turn, with `'merge'` it runs too, and with `'switch'` it cancels the other.
   * With `'queue'` all calls go one at a time, in order, whatever their keys.
   */
  concurrency?: 'distinct' | 'exhaust' | 'concat' | 'merge' | 'switch' | 'queue';
  /**
   * Whether a failure is expected, as a 422 is. It then reaches no light and no `ErrorHandler`, and
   * nothing retries it. `error()` has it until the next call of its key.
   */
  handled?(this: void, error: unknown): boolean;
  /** Loadables and resources, or `RxRequests`, to refresh after a success. Calls that end together share that. */
  refresh?: readonly Refreshable[];
}

/** A function that makes a write, and has its state. */
export interface Action<A, T> {
  /** Makes a call. The promise never rejects. */
  (argument: A): Promise<ActionResult<T>>;
  /** Whether any call is running, waits its turn, or waits for its refreshes. */
  readonly pending: Signal<boolean>;
  /** What the last failed call failed with, until that is retried, dismissed or replaced. */
  readonly error: Signal<unknown>;
  /** The answer of each call that is done. It completes when the owner is gone and no call is left. */
  readonly results: Observable<T>;
  /** Repeats every failed call, oldest first, and gives the first new failure or else the last answer. */
  readonly retry: () => Promise<ActionResult<T>>;
  /** Forgets every failed call. */
  readonly dismiss: () => void;
}

/** An action whose calls have keys, such as the ids of rows. */
export interface KeyedAction<A, T, K> extends Action<A, T> {
  /** `pending` for one key. It is read as a signal is. */
  readonly pendingFor: (key: K) => boolean;
  /** `error` for one key. It is read as a signal is. */
  readonly errorFor: (key: K) => unknown;
  /** `retry` for one key. */
  readonly retryFor: (key: K) => Promise<ActionResult<T>>;
}

/**
 * Makes a function for a write to one of many things. Calls with different keys run side by side, and
 * `concurrency` applies within a key.
 *
 * ```ts
 * readonly remove = action((id: number) => this.api.remove(id), { key: (id) => id });
 * // <button [disabled]="remove.pendingFor(todo.id)" (click)="remove(todo.id)">Delete</button>
 * ```
 */
export function action<A, T, K>(
  run: (argument: A, abort: AbortSignal) => Answer<T>,
  options: ActionOptions & { key: (argument: A) => K },
): KeyedAction<A, T, K>;
/**
 * Makes a function for a write, such as that of a Save button.
 *
 * ```ts
 * readonly save = action((todo: Todo) => this.api.put(todo), { refresh: [this.todos] });
 * // <button [disabled]="save.pending()" (click)="save(draft)">Save</button>
 * ```
 *
 * A failure goes to `ErrorHandler` and an `rxErrorLight`, whose retry repeats the failed calls. Calls
 * finish even after their owner is destroyed, and keep the app from being stable meanwhile.
 *
 * @param run Returns a promise, or an Observable whose last value is the answer. `abort` fires when
 * the call is cancelled.
 */
export function action<A = void, T = unknown>(
  run: (argument: A, abort: AbortSignal) => Answer<T>,
  options?: ActionOptions,
): Action<A, T>;
export function action<A, T>(
  run: (argument: A, abort: AbortSignal) => Answer<T>,
  options: ActionOptions & { key?: (argument: A) => unknown } = {},
): Action<A, T> {
  assertOptions('action', options);
  const { concurrency = 'distinct', key, handled } = options;
  const refresh: unknown = options.refresh ?? [];
  assertFunction('RXF036', 'run', run);
  if (!['distinct', 'exhaust', 'concat', 'merge', 'switch', 'queue'].includes(concurrency)) {
    const remedy = "Give 'distinct', 'exhaust', 'concat', 'merge', 'switch' or 'queue'";
    throw badInput('RXF037', 'concurrency', concurrency, remedy);
  }
  if (key !== undefined)
    assertFunction('RXF080', 'key', key, 'from the argument to its key, such as (todo) => todo.id');
  if (handled !== undefined)
    assertFunction('RXF080', 'handled', handled, 'that tells whether an error is expected');
  assertRefreshable(refresh);

  const create = (): ActionRunner<A, T> =>
    new ActionRunner({ run, key, concurrency, refresh, handled });
  const runner = runInInjectionContext(ownerInjector('action()', options), create);
  const { log } = runner;
  const call = (argument: A): Promise<ActionResult<T>> => untracked(() => runner.call(argument));
  const keyed = key && {
    pendingFor: (each: unknown) => log.pendingFor(each),
    errorFor: (each: unknown) => log.error(each),
    retryFor: (each: unknown) => untracked(() => runner.retry(log.of(each)?.failed ?? [])),
  };
  return Object.assign(call, keyed, {
    pending: log.pending,
    error: computed(() => log.error()),
    results: runner.results.asObservable(),
    retry: () => untracked(() => runner.retry(log.failed)),
    dismiss: () => untracked(() => runner.cancel([...log.failed])),
    rxFrameRunner: runner,
  });
}

function assertRefreshable(list: unknown): asserts list is readonly Refreshable[] {
  if (!Array.isArray(list)) throw badInput('RXF038', 'refresh', list, 'Give an array');
  for (const each of list as (Record<string, unknown> | undefined)[]) {
    if (typeof (each?.['refresh'] ?? each?.['reload']) === 'function') continue;
    const remedy = "Give a loadable, a search's results or a resource, declared above the action";
    throw badInput('RXF038', 'an entry of refresh', each, remedy);
  }
}
