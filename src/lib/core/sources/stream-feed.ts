import { untracked } from '@angular/core';
import { Observable, type Observer, type Subscribable, type Unsubscribable } from 'rxjs';
import type { Feed, FeedListener } from './feed';
import { PENDING, ready, type State } from './state';

/** The members by which a stream is known. */
type Stream = Partial<Subscribable<unknown> & PromiseLike<unknown>>;

/** The feed of an Observable, a Subscribable or a promise. It is its own observer. */
export class StreamFeed<T = unknown> implements Feed<T>, Observer<T> {
  /** `poll` sets this when it first fails. For a failure that may pass, it gives the stream's further values. */
  declare static recover?: <T>(feed: StreamFeed<T>, error: unknown) => Observable<T> | undefined;

  readonly #listener: FeedListener;
  /** Absent from a value until the next read, since most values of a flood are never read. */
  #state: State<T> | undefined = PENDING;
  #value: T | undefined;
  #subscription: Unsubscribable | undefined;
  #isStarted = false;

  constructor(
    readonly source: object,
    listener: FeedListener,
  ) {
    this.#listener = listener;
  }

  /** After `close`, it subscribes again. `state` stands until the first news. */
  start(state: State<T> = PENDING): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    this.#state = state;
    this.#subscription = undefined;
    try {
      const subscription = toObservable<T>(this.source).subscribe(this);
      // A failure that came at once may have brought another subscription already.
      this.#subscription ??= subscription;
    } catch (error) {
      // RxJS turns most throws on subscribe into errors, but not that of an immediate teardown.
      if (this.#state === state) this.error(error);
      else this.#listener.report(error);
    }
    // A value that came at once may have had the listener close this feed.
    if (!this.#isStarted) this.#unsubscribe();
  }

  read(): State<T> {
    return (this.#state ??= ready(this.#value as T));
  }

  next(value: T): void {
    this.#value = value;
    this.#state = undefined;
    if (this.#isStarted) this.#listener.onChange(true);
  }

  error(error: unknown): void {
    const { emission } = this.read();
    const rest = StreamFeed.recover?.(this, error);
    const state: State<T> = { status: 'failed', emission, error, keepsAnswer: rest && !!emission };
    this.#end(state);
    if (rest && this.#isStarted && this.#state === state) this.#subscription = rest.subscribe(this);
  }

  complete(): void {
    this.#end({ status: 'complete', emission: this.read().emission });
  }

  close(): void {
    this.#isStarted = false;
    this.#unsubscribe();
  }

  #end(state: State<T>): void {
    this.#state = state;
    if (this.#isStarted && state.status === 'failed') this.#listener.report(state.error);
    if (this.#isStarted) this.#listener.onChange(false);
    // Left to RxJS, a teardown that throws would stop a Subject from telling its other observers.
    if (this.#state === state) this.#unsubscribe();
  }

  #unsubscribe(): void {
    try {
      untracked(() => this.#subscription?.unsubscribe());
    } catch (error) {
      this.#listener.report(error);
    }
  }
}

export function isStream(source: Stream): boolean {
  return (
    typeof source.subscribe === 'function' ||
    typeof source.then === 'function' ||
    !!interopOf(source)
  );
}

/** Puts any stream under RxJS's contract: nothing arrives after the end. */
export function toObservable<T>(source: Stream): Observable<T> {
  if (source instanceof Observable) return source as Observable<T>;
  return new Observable((subscriber) => {
    const next = (value: unknown): void => subscriber.next(value as T);
    const error = (reason: unknown): void => subscriber.error(reason);
    const complete = (): void => subscriber.complete();
    const observer = { next, error, complete };
    const stream = interopOf(source)?.call(source) ?? source;
    if (typeof stream.subscribe !== 'function')
      return void stream.then!((value) => (next(value), complete()), error);

    // The browser's own `Observable` gives no subscription, and takes an `AbortSignal` instead.
    if ((stream as Promise<unknown>)[Symbol.toStringTag] === 'Observable') {
      const controller = new AbortController();
      (stream as { subscribe(...args: unknown[]): void }).subscribe(observer, controller);
      return () => controller.abort();
    }
    // Angular's outputs, which know their owner, take a function in place of an observer.
    return stream.subscribe('destroyRef' in stream ? Object.assign(next, observer) : observer);
  });
}

/** The method by which libraries such as Redux offer an Observable. */
function interopOf(source: Stream): (() => Stream) | undefined {
  return (source as Record<symbol, () => Stream>)[Symbol.observable ?? '@@observable'];
}
