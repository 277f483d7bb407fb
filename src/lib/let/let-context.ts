import type { State } from '../core/sources/state';

/** What the body of `*rxLet` and each of its other templates can read with `let`. */
export interface RxLetContext<T> {
  /** The value: `let user`. */
  $implicit: T;
  /** The value: `user$ as user`. */
  rxLet: T;
  /** Whether a value is awaited. */
  suspense: boolean;
  /** Whether the source has failed. Test this, since `error` can be anything, even `undefined`. */
  failed: boolean;
  /** What the source failed with. */
  error: unknown;
  /** Whether the source has completed. */
  complete: boolean;
  /** Subscribes again, or repeats the request of a resource or a loadable. */
  retry: () => void;
}

/** Writes a state into a context. A view keeps its context, as copying a new one for each value is slow. */
export function fillContext(context: RxLetContext<unknown>, state: State, initial: unknown): void {
  context.$implicit = context.rxLet = state.emission ? state.emission.value : initial;
  context.suspense = state.status === 'pending';
  context.failed = state.status === 'failed';
  context.error = state.error;
  context.complete = state.status === 'complete';
}
