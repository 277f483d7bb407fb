import { isSignal, type Signal } from '@angular/core';
import type { Observable } from 'rxjs';
import type { FeedSource } from '../../core/sources/source';
import type { OwnerOptions } from '../../shared/owner-injector';
import { assertFunction } from '../bad-input';
import type { Answer } from '../request';
import type { Driver } from './driver';
import { FunctionDriver } from './function-driver';
import { createLoader } from './load-source';
import type { Loader } from './loader';
import { toParamsSource, type ParamsValue } from './params';
import { ParamsDriver } from './params-driver';
import { SourceReader } from './source-reader';

/**
 * Where a loadable stands. It is `empty` when a call completes with no value, and `idle` when its
 * params are no source, such as `null` or an idle resource.
 */
export type LoadState<T> =
  | { readonly status: 'idle' | 'pending' | 'empty' }
  | { readonly status: 'ready'; readonly value: T }
  | { readonly status: 'failed'; readonly error: unknown };

/** A source that is pending for each request and outlives a failed one. Any binding takes it. */
export interface Loadable<T> extends FeedSource<T> {
  /**
   * The current state and each later one, for use outside templates. A subscriber shares the
   * bindings' request. It never errors or completes.
   */
  readonly state: Observable<LoadState<T>>;
  /** Whether a request or a refresh is out. */
  readonly pending: Signal<boolean>;
  /** Repeats the last call, or subscribes to the params again if it was they that failed. */
  readonly retry: () => void;
  /**
   * Repeats the last call in the background: the value stays, and no fallback shows. It does nothing while
   * the loadable has no binding and remembers no value. The promise tells of the end, and never rejects.
   */
  readonly refresh: () => Promise<void>;
}

/** The options of `loadable`. */
export interface LoadableOptions extends OwnerOptions {
  /**
   * Milliseconds for which the value is kept after the last binding has gone. A binding that comes
   * meanwhile, with the same params, shows it at once while it is refreshed in the background.
   */
  remember?: number;
}

/**
 * A source that makes one request, however many bindings share it. It makes another when a signal
 * that `fetch` has read changes.
 *
 * ```ts
 * readonly todos = loadable(() => this.http.get<Todo[]>('/api/todos'), { remember: 60_000 });
 * ```
 *
 * @param fetch Returns an Observable or a promise. `abort` fires when the call is cancelled.
 */
export function loadable<T>(
  fetch: (abort: AbortSignal) => Answer<T>,
  options?: LoadableOptions,
): Loadable<T>;
/**
 * A source that calls `fetch` for each value of `params`, and cancels the call before.
 *
 * ```ts
 * readonly user = loadable(this.id, (id) => this.http.get<User>(`/api/users/${id}`));
 * ```
 *
 * It starts with its first binding, makes one request however many share it, and cancels when the
 * last has gone. A failed call reaches `ErrorHandler` once, and the next params are fetched as usual.
 *
 * @param params Any source, a function that reads signals, or an object of sources and plain values.
 * Signals need an injection context or `{ injector }`.
 * @param fetch Returns an Observable or a promise. `abort` fires when the call is cancelled.
 */
export function loadable<S, T>(
  params: S,
  fetch: (params: ParamsValue<S>, abort: AbortSignal) => Answer<T>,
  options?: LoadableOptions,
): Loadable<T>;
export function loadable(
  first: unknown,
  second?: unknown,
  third?: LoadableOptions,
): Loadable<unknown> {
  type Fetch = (...args: unknown[]) => Answer<unknown>;
  const hasParams = typeof second === 'function' || typeof first !== 'function' || isSignal(first);
  const fetch = (hasParams ? (second ?? (isSignal(first) ? second : first)) : first) as Fetch;
  const options = (hasParams ? third : (second as LoadableOptions)) ?? {};
  assertFunction('RXF036', 'fetch', fetch);
  const createDriver = (loader: Loader<unknown>): Driver<unknown> => {
    if (!hasParams) return new FunctionDriver(loader, fetch);
    const reader = new SourceReader(toParamsSource(first), 'loadable() with a signal', options);
    return new ParamsDriver(loader, reader, fetch, !!options.remember);
  };
  return createLoader(createDriver, options).loadable;
}
