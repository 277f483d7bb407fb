import { defer, retry, tap, timer, type MonoTypeOperatorFunction, type Observable } from 'rxjs';
import { LONGEST_WAIT } from '../core/app/timers';
import { assertMilliseconds, assertOptions, badInput } from './bad-input';
import { isHttpProgress, isTransient, retryAfter } from './http';

/** The options of `retryWithBackoff`. */
export interface BackoffOptions {
  /** How many retries may follow one another with no value between. 3 by default. */
  count?: number;
  /** The longest first wait, in milliseconds. It doubles with each retry. 500 by default. */
  delay?: number;
  /** Where the doubling stops. A server's `Retry-After` can exceed it. 30,000 by default. */
  maxDelay?: number;
  /**
   * Whether to retry an error; `attempt` counts from 1. By default, those with no HTTP status
   * are retried, and 0, 408, 429, 500, 502, 503 and 504.
   */
  when?: (error: unknown, attempt: number) => boolean;
}

/**
 * An operator that subscribes again after an error, waiting about twice as long each time.
 *
 * ```ts
 * this.http.get<User>('/api/me').pipe(retryWithBackoff({ count: 5 }));
 * ```
 *
 * Each wait is a random 50 to 100% of its step, and never less than a `Retry-After` header asks.
 * A value restarts the count. It gives up with the last error.
 */
export function retryWithBackoff<T>(options: BackoffOptions = {}): MonoTypeOperatorFunction<T> {
  assertOptions('retryWithBackoff', options);
  const { count = 3, delay = 500, maxDelay = 30_000, when = isTransient } = options;
  if (count !== Infinity && !(Number.isInteger(count) && count >= 0)) {
    throw badInput('RXF035', 'count', count, 'Give a whole number from 0 up, or Infinity');
  }
  assertMilliseconds('delay', delay);
  if (maxDelay !== Infinity) assertMilliseconds('maxDelay', maxDelay);

  return (source) =>
    defer(() => {
      let attempt = 0;
      let isEventStream = false;
      // An interceptor sees progress on every attempt. As a value, that would retry for ever, so
      // only the first event counts, which a message of the same shape cannot be told from.
      const note = (value: T): void => {
        const isProgress = isHttpProgress(value, isEventStream);
        if (!isProgress || !isEventStream) attempt = 0;
        isEventStream ||= isProgress;
      };
      const wait = (error: unknown): Observable<unknown> => {
        if (++attempt > count || !when(error, attempt)) throw error;
        const step = delay && Math.min(delay * 2 ** (attempt - 1), maxDelay, LONGEST_WAIT);
        const ms = Math.max((step * (1 + Math.random())) / 2, retryAfter(error));
        if (ms > LONGEST_WAIT) throw error;
        return timer(ms);
      };
      return source.pipe(tap(note), retry({ delay: wait }));
    });
}
