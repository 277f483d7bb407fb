import {
  runInInjectionContext,
  untracked,
  type Signal,
  type WritableResource,
} from '@angular/core';
import type { Observable } from 'rxjs';
import { ownerInjector, type OwnerOptions } from '../component/owner-injector';
import { ActionRunner, type Refreshable } from './action-runner';
import { badInput } from './bad-input';
import type { Loadable } from './loadable';
import type { Answer } from './request';

/** How a call of an action has ended. It is `dropped` if it never ran, or was cancelled by a later one. */
export type ActionResult<T> =
  | { readonly status: 'done'; readonly value: T }
  | { readonly status: 'failed'; readonly error: unknown }
  | { readonly status: 'dropped' };

/** The options of `action`. */
export interface ActionOptions extends OwnerOptions {
  /**
   * What a call does while another runs. With `'exhaust'`, the default, it is dropped. With
   * `'concat'` it waits its turn, with `'merge'` it runs too, and with `'switch'` it cancels the other.
   */
  concurrency?: 'exhaust' | 'concat' | 'merge' | 'switch';
  /** Loadables and resources to refresh after a success, once for a run of overlapping calls. */
  refresh?: readonly (
    Pick<Loadable<unknown>, 'refresh'> | Pick<WritableResource<unknown>, 'reload' | 'isLoading'>
  )[];
}

/** A function that makes a write, and has its state. */
export interface Action<A, T> {
  /** Makes a call. The promise never rejects. */
  (argument: A): Promise<ActionResult<T>>;
  /** Whether any call is running or waits its turn. */
  readonly pending: Signal<boolean>;
  /** What the last failed call failed with, until another call is made. Otherwise `undefined`. */
  readonly error: Signal<unknown>;
  /** The answer of each call that is done. It completes when the owner is gone and no call is left. */
  readonly results: Observable<T>;
  /** Repeats the call that `error` is of. With none, it is dropped. */
  readonly retry: () => Promise<ActionResult<T>>;
}

/**
 * Makes a function for a write, such as that of a Save button.
 *
 * ```ts
 * readonly save = action((todo: Todo) => this.api.put(todo), { refresh: [this.todos] });
 * // <button [disabled]="save.pending()" (click)="save(draft)">Save</button>
 * ```
 *
 * A failure goes to `ErrorHandler` and the nearest `rxErrorLight`, whose retry repeats the call. Calls
 * finish even after their owner is destroyed, and keep the app from being stable meanwhile.
 *
 * @param run Returns a promise, or an Observable whose last value is the answer. `abort` fires when
 * `'switch'` cancels the call.
 */
export function action<A = void, T = unknown>(
  run: (argument: A, abort: AbortSignal) => Answer<T>,
  options: ActionOptions = {},
): Action<A, T> {
  const { concurrency = 'exhaust' } = options;
  const refresh: unknown = options.refresh ?? [];
  if (typeof run !== 'function') {
    throw badInput('RXF036', 'run', run, 'Give a function that makes the request, not the request');
  }
  if (!['exhaust', 'concat', 'merge', 'switch'].includes(concurrency)) {
    const remedy = "Give 'exhaust', 'concat', 'merge' or 'switch'";
    throw badInput('RXF037', 'concurrency', concurrency, remedy);
  }
  assertRefreshable(refresh);

  const injector = ownerInjector('action()', options);
  const runner = runInInjectionContext(injector, () => new ActionRunner<T>(concurrency, refresh));
  const call = (argument: A): Promise<ActionResult<T>> =>
    untracked(() => runner.call((abort) => run(argument, abort)));
  return Object.assign(call, {
    pending: runner.pending.asReadonly(),
    error: runner.error.asReadonly(),
    results: runner.results.asObservable(),
    retry: () => untracked(() => runner.retry()),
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
