import type { Refresh } from '../refresh';
import type { Request } from '../request';

/** How a call of an action has ended. It is `dropped` if it never ran, or was cancelled by a later one. */
export type ActionResult<T> =
  | { readonly status: 'done'; readonly value: T }
  | { readonly status: 'failed'; readonly error: unknown }
  | { readonly status: 'dropped' };

/** What the user has asked for. A retry is another call for the same write. */
export interface Write<A = unknown> {
  readonly argument: A;
  readonly key: unknown;
  /** A later write has a higher number. */
  readonly order: number;
}

/** One attempt at a write. */
export interface Call<A = unknown, T = unknown> extends Write<A> {
  readonly isRetry: boolean;
  readonly resolve: (result: ActionResult<T>) => void;
  status: 'open' | ActionResult<T>['status'];
  request?: Request<T>;
  /** Once it is done and the action has asked for them. */
  refreshes?: readonly Refresh[];
}

export type CallState<A> = Pick<Call<A>, 'argument' | 'status' | 'refreshes'>;

/** What `optimistic` follows of an action. */
export interface CallLog<A> {
  /** The calls that are open, or done and waiting for their refreshes, oldest first. */
  readonly unsettled: ReadonlySet<CallState<A>>;
  /** Each hears of the calls that have begun or changed. */
  readonly listeners: Set<(calls: readonly CallState<A>[]) => void>;
}
