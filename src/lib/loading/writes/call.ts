import type { WritableSignal } from '@angular/core';
import type { StreamFeed } from '../../core/sources/stream-feed';
import type { Snapshot } from './snapshot';

/** How a call of an action has ended. It is `dropped` if it never ran, or was cancelled. */
export type ActionResult<T> =
  | { readonly status: 'done'; readonly value: T }
  | { readonly status: 'failed'; readonly error: unknown }
  | { readonly status: 'dropped' };

export interface Failure {
  readonly status: 'failed';
  readonly error: unknown;
  /** Its place among all that a light shows. */
  readonly order: number;
  /** Only an `ordinary` one can be retried. A `handled` one reaches no light, and with `key` it is that function which threw. */
  readonly kind: 'ordinary' | 'handled' | 'key';
  /** The call that failed and those that waited behind it. They are retried together. */
  readonly chain?: readonly Call[];
}

/** One loadable or resource that has been asked again after a write. */
export interface Refresh {
  readonly target: unknown;
  /** It is true before the target's bindings hear of the answer, so that they can show both together. */
  isDone: () => boolean;
}

/**
 * A call goes from `queued` to `running`, and a retry takes a `failed` one back there. One that is
 * `done` waits for its refreshes, and is then `settled`. That and `dropped` are final.
 */
export type CallState =
  | { readonly status: 'queued' | 'dropped' }
  | { readonly status: 'running'; readonly request: StreamFeed }
  | { readonly status: 'done' | 'settled'; readonly refreshes?: readonly Refresh[] }
  | Failure;

/** What the user has asked for, through all its attempts. Only the `CallLog` changes its state. */
export interface Call<A = unknown> {
  argument: A;
  /** Only under `'distinct'`. */
  readonly snapshot?: Snapshot<A>;
  readonly key: unknown;
  /** A later call has a higher number. */
  readonly order: number;
  state: CallState;
  /** What `run` last emitted. */
  latest?: unknown;
  isRetry?: boolean;
  /** When it succeeded, in the order of all requests and writes. */
  endedAt?: number;
  /** Ends the promise of the present attempt. */
  resolve?: (result: ActionResult<never>) => void;
  /** Tells the readers of its entry in `callsOf`, once it has one. */
  version?: WritableSignal<number>;
}

export function isOpen({ state }: Call): boolean {
  return state.status === 'queued' || state.status === 'running';
}

/** Whether a call is open, or is done and waits for its refreshes. */
export function isPending(call: Call): boolean {
  return isOpen(call) || call.state.status === 'done';
}
