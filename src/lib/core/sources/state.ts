/**
 * Where a source stands. It is `idle` if there is none, `pending` while a value is awaited, and
 * `ready` from a value until it has `failed` or is `complete`.
 */
export type Status = 'idle' | 'pending' | 'ready' | 'failed' | 'complete';

/** One value that a source has given. Each is a new object, so a reader can tell when a value comes again. */
export interface Emission<T = unknown> {
  readonly value: T;
  /** Whether it is newer news of the same request, for which nobody has been made to wait: a refresh, a reload or a poll. */
  readonly isRefresh?: boolean;
  /** Stands for the request that it answers, if it comes from a loadable. */
  readonly request?: object;
  /** Of the first answer to a loadable's request: when that was sent, in the order of all requests and writes. */
  readonly sentAt?: number;
}

/** The state of a source at one moment. A source gives the same object until something changes. */
export interface State<T = unknown> {
  readonly status: Status;
  /** The last value, which can stand beside any status but `idle`. */
  readonly emission?: Emission<T>;
  /** What the source failed with, while its status is `failed`. */
  readonly error?: unknown;
  /**
   * Of a failure, and of the wait for its retry: whether only a refresh or a reload has failed, so
   * that the last value still answers the request.
   */
  readonly keepsAnswer?: boolean;
  /** Of a loadable's failure: stands for the request that has failed. A retry is the same request. */
  readonly request?: object;
  /** Stands for the time between two calls of `RxRequests.reset()`. Only a loadable's states have it. */
  readonly session?: object;
  /** Of an object of sources: the states of its entries. */
  readonly parts?: readonly State[];
}

export const IDLE: State<never> = { status: 'idle' };
export const PENDING: State<never> = { status: 'pending' };

export function ready<T>(value: T, isRefresh?: boolean): State<T> {
  return { status: 'ready', emission: { value, isRefresh } };
}

/** Whether the source has completed with no value. */
export function isEmpty({ status, emission }: State): boolean {
  return status === 'complete' && !emission;
}

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** Whether two emissions look the same. The same object again does not, since it may have been changed in place. */
export function isSameValue(a: Emission | undefined, b: Emission | undefined): boolean {
  return a === b || (!!a && !!b && Object.is(a.value, b.value) && !isObject(a.value));
}

/** Whether a reset lies between two states, so that the value of the first is another user's. */
export function isAfterReset(shown: State, next: State): boolean {
  const [before, now] = [sessionOf(shown), sessionOf(next)];
  return !!before && !!now && before !== now;
}

function sessionOf({ session, parts }: State): object | undefined {
  return session ?? parts?.find((part) => part.session)?.session;
}

/** Gives `next` the value of `shown`, if it has none of its own and no reset has come between them. */
export function keepValue(shown: State, next: State): State {
  if (next.emission || isAfterReset(shown, next)) return next;
  return { ...next, emission: shown.emission, session: sessionOf(next) ?? sessionOf(shown) };
}
