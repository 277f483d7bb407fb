import { DestroyRef, inject, Injector, isSignal, untracked } from '@angular/core';
import { Observable } from 'rxjs';
import { isPlainObject, isSingleSource, isSourceRecord } from '../core/sources/open-feed';
import type { FeedSource, SourceValue } from '../core/sources/source';
import type { State } from '../core/sources/state';
import type { OwnerOptions } from '../shared/owner-injector';
import { assertFunction, assertMilliseconds } from './bad-input';
import type { Loader } from './loader';
import { ParamsLoader } from './params-loader';
import type { Refresh } from './refresh';
import { Registry } from './registry';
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
   * a failure. It does nothing while the loadable has no binding, and remembers no value.
   */
  readonly refresh: () => void;
}

interface LoadableOptions extends OwnerOptions {
  /**
   * Milliseconds for which the value is kept after the last binding has gone. A binding that comes
   * meanwhile, with the same params, shows it at once while it is refreshed in the background.
   */
  remember?: number;
}

/**
 * A source that makes one request, however many bindings share it.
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
 * @param params Any source. One with signals needs an injection context or `{ injector }`.
 * @param fetch Returns an Observable or a promise. `abort` fires when the call is cancelled.
 */
export function loadable<S, T>(
  params: S,
  fetch: (params: SourceValue<S>, abort: AbortSignal) => Answer<T>,
  options?: LoadableOptions,
): Loadable<T>;
export function loadable(
  first: unknown,
  second?: unknown,
  third?: LoadableOptions,
): Loadable<unknown> {
  type Fetch = (...args: unknown[]) => Answer<unknown>;
  const hasParams = typeof second === 'function' || typeof first !== 'function' || isSignal(first);
  const [params, options] = hasParams ? [first, third] : [true, second as LoadableOptions];
  const fetch: Fetch = hasParams ? (second as Fetch) : (_, abort) => (first as Fetch)(abort);
  assertFunction(
    'RXF036',
    'fetch',
    hasParams ? (second ?? (isSignal(first) ? second : first)) : first,
  );
  const { remember = 0 } = options ?? {};
  assertMilliseconds('remember', remember);
  if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfPlainParams(params);
  const reader = new SourceReader(params, 'loadable() with a signal', options);
  return new LoadableSource(new ParamsLoader(reader, fetch, remember), options);
}

/** These look like sources, as `resource` takes them, and would reach `fetch` as they are. */
function warnOfPlainParams(params: unknown): void {
  const isFunction = typeof params === 'function' && !isSingleSource(params);
  const isMixed =
    isPlainObject(params) && !isSourceRecord(params) && Object.values(params).some(isSingleSource);
  if (!isFunction && !isMixed) return;
  console.warn(
    `RXF082: the params of loadable() are ${isFunction ? 'a plain function' : 'a mix of sources and plain values'}, ` +
      'which fetch gets as it is. Give a signal, such as computed(() => ({ id: this.id(), lang: "en" })).',
  );
}

/** The public face of a loader. */
export class LoadableSource<T> implements Loadable<T> {
  readonly #loader: Loader<T>;

  constructor(loader: Loader<T>, options: OwnerOptions | undefined) {
    const injector = options?.injector ?? injectorIfAny();
    const registry = injector?.get(Registry, null);
    this.#loader = loader;
    loader.face = this;
    // With no binding, as in a resolver, only this tells whose value it remembers.
    loader.home = registry ? { registry, destroyRef: injector!.get(DestroyRef) } : undefined;
  }

  readonly retry = (): void => untracked(() => this.#loader.retry());

  readonly refresh = (): void => untracked(() => this.#loader.refresh());

  /** For an action. */
  readonly awaitRefresh = (refresh: Refresh): void => this.#loader.awaitRefresh(refresh);

  readonly state = new Observable<LoadState<T>>((subscriber) => {
    let last: State<T> | undefined;
    const onChange = (): void => {
      const [before, state] = [last, (last = feed.read())];
      const next = toLoadState(state);
      const isSame =
        before && next.status === toLoadState(before).status && state.error === before.error;
      if (!isSame || (next.status === 'ready' && state.emission !== before.emission))
        subscriber.next(next);
    };
    // An error is left for a binding to report.
    const ignore = (): void => {};
    const feed = this.openRxFrameFeed({ onChange, report: ignore, forward: ignore });
    subscriber.add(() => untracked(() => feed.close()));
    untracked(() => subscriber.closed || feed.start());
  });

  openRxFrameFeed(listener: Subscriber): LoadableFeed<T> {
    return new LoadableFeed(listener, this, this.#loader.subscribers);
  }
}

function injectorIfAny(): Injector | undefined {
  try {
    return inject(Injector);
  } catch {
    return undefined;
  }
}

function toLoadState<T>({ status, emission, error }: State<T>): LoadState<T> {
  if (status === 'failed') return { status, error };
  if (status === 'pending') return { status };
  if (emission) return { status: 'ready', value: emission.value };
  return { status: status === 'complete' ? 'empty' : 'idle' };
}
