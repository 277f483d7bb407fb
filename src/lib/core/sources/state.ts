/**
 * Where a source stands. It is `idle` if there is none, `pending` while a value is awaited, and
 * `ready` from a value until it has `failed` or is `complete`.
 */
export type Status = 'idle' | 'pending' | 'ready' | 'failed' | 'complete';

/** The state of a source. A value can stand beside any status but `idle`: the last one stays. */
export interface State<T = unknown> {
  readonly status: Status;
  readonly hasValue: boolean;
  readonly value?: T;
  /** What it failed with, while its status is `failed`. */
  readonly failure?: unknown;
  /**
   * Of a failure, and of the wait for its retry: whether only a refresh or a reload has failed, so
   * that the last value still answers the request.
   */
  readonly keepsAnswer?: boolean;
}

/** A state, and what is new in it for its reader. */
export interface Update<T = unknown> extends State<T> {
  /** Whether the value has come since the last read. */
  readonly isFresh?: boolean;
  /** Whether it is the answer of a refresh or a reload, for which nobody has been made to wait. */
  readonly isRefresh?: boolean;
}

/** Whether the source has completed with no value. */
export function isEmpty({ status, hasValue }: State): boolean {
  return status === 'complete' && !hasValue;
}
