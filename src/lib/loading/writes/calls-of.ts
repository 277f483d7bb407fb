import { computed, signal, untracked, type Signal } from '@angular/core';
import type { Action } from './action';
import type { ActionRunner } from './action-runner';
import { isPending, type ActionResult, type Call, type Failure } from './call';
import { runnerOf } from './runner-of';

/** A call of an action that is pending or has failed. It stays the same object, and its members are read as signals are. */
export interface ActionCall<A, T> {
  /** What the action was called with. */
  readonly argument: A;
  /** Whether it waits its turn, is out or waits for its refreshes, or has failed. */
  readonly status: 'queued' | 'running' | 'failed';
  /** What it failed with. */
  readonly error: unknown;
  /** What `run` last emitted, such as an upload's progress. */
  readonly latest: T | undefined;
  /**
   * Repeats it if it has failed, together with the calls that failed with it. The result is `'dropped'`
   * if it has not, or if that was `handled`.
   */
  readonly retry: () => Promise<ActionResult<T>>;
  /** Aborts or drops it, or forgets its failure. */
  readonly cancel: () => void;
}

/**
 * A signal of an action's calls that are pending or have failed, oldest first.
 *
 * ```ts
 * readonly unsent = callsOf(this.send);
 * // @for (call of unsent(); track call) { {{ call.argument.text }} is {{ call.status }} }
 * ```
 */
export function callsOf<A, T>(action: Action<A, T>): Signal<readonly ActionCall<A, T>[]> {
  const runner = runnerOf(action, 'callsOf()');
  const entries = new WeakMap<Call<A>, ActionCall<A, T>>();
  return computed(() => {
    runner.log.version();
    return [...runner.log.calls]
      .filter(isListed)
      .map((call) => entries.get(call) ?? entries.set(call, entryOf(call, runner)).get(call)!);
  });
}

function isListed(call: Call): boolean {
  const { state } = call;
  return state.status === 'failed' ? state.kind !== 'key' : isPending(call);
}

function entryOf<A, T>(call: Call<A>, runner: ActionRunner<A, T>): ActionCall<A, T> {
  const version = (call.version ??= signal(0));
  // A call that is over keeps its last state, for a row that animates away.
  let shown = call.state;
  const read = (): Call['state'] => (version(), (shown = isListed(call) ? call.state : shown));
  return {
    get argument() {
      return (version(), call.argument);
    },
    get status() {
      const { status } = read();
      return (status === 'done' ? 'running' : status) as ActionCall<A, T>['status'];
    },
    get error() {
      return (read() as Partial<Failure>).error;
    },
    get latest() {
      return (version(), call.latest as T | undefined);
    },
    retry: () => untracked(() => runner.retry([call])),
    cancel: () => untracked(() => runner.cancel([call])),
  };
}
