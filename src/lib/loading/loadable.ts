import { untracked } from '@angular/core';
import { Observable } from 'rxjs';
import type { OwnerOptions } from '../component/owner-injector';
import { type FeedSource } from '../core/sources/feed';
import { readFeed } from '../core/sources/read-feed';
import type { SourceValue } from '../core/sources/source';
import type { State } from '../core/sources/state';
import { LoadableFeed, type Listener, type Shared } from './loadable-feed';
import { Loader } from './loader';
import { request, type Answer } from './request';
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
  /** Repeats the last call, or subscribes to the params again if it was they that failed. */
  readonly retry: () => void;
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
  const send = (value: SourceValue<S>): Observable<T> => request((abort) => fetch(value, abort));
  return new LoadableSource(new Loader(reader, send));
}

/** The public face of a loader. */
export class LoadableSource<T> implements Loadable<T> {
  readonly #loader: Shared<T>;

  constructor(loader: Shared<T>) {
    this.#loader = loader;
  }

  readonly retry = (): void => this.#loader.retry();

  readonly state = new Observable<LoadState<T>>((subscriber) => {
    let status: string | undefined;
    const tell = (): void => {
      const snapshot = readFeed(feed);
      const next = toLoadState(snapshot);
      if (next.status === status && !snapshot.isFresh) return;
      status = next.status;
      subscriber.next(next);
    };
    const listener = { onValue: tell, onStatus: tell, report: () => {}, isMute: () => true };
    const feed = this.openRxFrameFeed(listener);
    subscriber.add(() => untracked(() => feed.close()));
    untracked(() => subscriber.closed || feed.start());
  });

  openRxFrameFeed(owner: Listener): LoadableFeed<T> {
    return new LoadableFeed(owner, this, this.#loader);
  }
}

function toLoadState<T>({ status, hasValue, value, failure }: State<T>): LoadState<T> {
  if (status === 'failed') return { status, error: failure };
  if (status === 'pending') return { status };
  if (hasValue) return { status: 'ready', value: value as T };
  return { status: status === 'complete' ? 'empty' : 'idle' };
}
