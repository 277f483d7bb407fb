import { untracked } from '@angular/core';
import { Observable } from 'rxjs';
import type { OwnerOptions } from '../component/owner-injector';
import { type FeedSource } from '../core/sources/feed';
import { readFeed } from '../core/sources/read-feed';
import type { SourceValue } from '../core/sources/source';
import type { News, State } from '../core/sources/state';
import { Loader } from './loader';
import type { Answer } from './request';
import { SourceReader } from './source-reader';
import { LoadableFeed, type Subscriber } from './subscribers';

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
  /** Repeats the last call, or subscribes to the params again if it was they that failed. */
  readonly retry: () => void;
  /**
   * Repeats the last call in the background: the value stays, and nothing is pending. A failure is
   * a failure. It does nothing while the loadable has no binding.
   */
  readonly refresh: () => void;
}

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
 * @param params Any source. One with signals needs an injection context or `{ injector }`.
 * @param fetch Returns an Observable or a promise. `abort` fires when the call is cancelled.
 */
export function loadable<S, T>(
  params: S,
  fetch: (params: SourceValue<S>, abort: AbortSignal) => Answer<T>,
  options?: OwnerOptions,
): Loadable<T> {
  const reader = new SourceReader(params, 'loadable() with a signal', options);
  return new LoadableSource(new ParamsLoader(reader, fetch));
}

/** Makes a request for each value of its source. */
class ParamsLoader<P, T> extends Loader<T> {
  readonly #fetch: (params: P, abort: AbortSignal) => Answer<T>;
  #hasLastParams = false;

  constructor(params: SourceReader, fetch: (params: P, abort: AbortSignal) => Answer<T>) {
    super(params);
    this.#fetch = fetch;
  }

  refresh(): void {
    if (this.request) this.load(this.request.send, 'background');
  }

  protected follow({ status, hasValue, isFresh, value, failure }: News): void {
    const fetch = this.#fetch;
    this.#hasLastParams = status === 'complete';
    if (status === 'failed') this.stop(status, failure);
    else if (isFresh) this.load((abort) => fetch(value as P, abort), 'pending');
    else if (!hasValue) this.stop(status);
    else if (this.request?.status === 'complete' && this.request.hasValue) this.onComplete();
  }

  protected override onComplete(): void {
    const isNews = this.subscribers.latest.status !== 'complete';
    if (this.#hasLastParams && isNews) this.publish('complete', true);
  }
}

/** The public face of a loader. */
export class LoadableSource<T> implements Loadable<T> {
  readonly #loader: Loader<T>;

  constructor(loader: Loader<T>) {
    this.#loader = loader;
  }

  readonly retry = (): void => untracked(() => this.#loader.retry());

  readonly refresh = (): void => untracked(() => this.#loader.refresh());

  readonly state = new Observable<LoadState<T>>((subscriber) => {
    let last: LoadState<T> | undefined;
    const tell = (): void => {
      const snapshot = readFeed(feed);
      const next = toLoadState(snapshot);
      const isNewFailure = last?.status === 'failed' && last.error !== snapshot.failure;
      if (next.status === last?.status && !snapshot.isFresh && !isNewFailure) return;
      last = next;
      subscriber.next(next);
    };
    // An error is left for a binding to report.
    const ignore = (): void => {};
    const feed = this.openRxFrameFeed({
      onValue: tell,
      onStatus: tell,
      report: ignore,
      relay: ignore,
    });
    subscriber.add(() => untracked(() => feed.close()));
    untracked(() => subscriber.closed || feed.start());
  });

  openRxFrameFeed(owner: Subscriber): LoadableFeed<T> {
    return new LoadableFeed(owner, this, this.#loader.subscribers);
  }
}

function toLoadState<T>({ status, hasValue, value, failure }: State<T>): LoadState<T> {
  if (status === 'failed') return { status, error: failure };
  if (status === 'pending') return { status };
  if (hasValue) return { status: 'ready', value: value as T };
  return { status: status === 'complete' ? 'empty' : 'idle' };
}
