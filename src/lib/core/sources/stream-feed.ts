import { untracked } from '@angular/core';
import { Observable, type Observer, type Subscribable, type Unsubscribable } from 'rxjs';
import { Feed } from './feed';
import type { Status } from './state';

type Stream = Subscribable<unknown> | PromiseLike<unknown>;

interface NativeObservable {
  readonly [Symbol.toStringTag]: string;
  subscribe(observer: Observer<unknown>, options: { signal: AbortSignal }): void;
}

/** The feed of an Observable, a Subscribable or a promise. It is its own observer. */
export class StreamFeed extends Feed implements Observer<unknown> {
  override status: Status = 'pending';
  /** `null` while subscribing. */
  #subscription: Unsubscribable | null | undefined;

  override start(): void {
    if (this.#subscription !== undefined) return;
    const source = this.source as Stream;
    this.#subscription = null;
    try {
      this.#subscription = adapt(source).subscribe(this);
    } catch (error) {
      // RxJS turns most throws on subscribe into errors, but not that of an immediate teardown.
      if (this.status === 'pending') this.error(error);
      else this.owner?.report(error);
    }
    // Subscribing can end the binding.
    if (!this.owner) this.#unsubscribe();
  }

  /** Every emission takes this path: a few writes and one test, with no allocation. */
  next(value: unknown): void {
    this.store(value);
    this.owner?.onValue();
  }

  error(error: unknown): void {
    this.fail(error);
    this.#end();
  }

  complete(): void {
    this.status = 'complete';
    this.#end();
  }

  override close(): void {
    this.#unsubscribe();
    super.close();
  }

  #end(): void {
    this.owner?.onStatus();
    // Left to RxJS, a teardown that throws would stop a Subject from telling its other observers.
    this.#unsubscribe();
  }

  #unsubscribe(): void {
    try {
      untracked(() => this.#subscription?.unsubscribe());
    } catch (error) {
      this.owner?.report(error);
    }
  }
}

/** Puts a foreign stream under RxJS's contract: nothing arrives after the end. */
export function adapt(source: Stream): Observable<unknown> {
  if (source instanceof Observable) return source;
  return new Observable((subscriber) => {
    const next = (value: unknown): void => subscriber.next(value);
    const error = (reason: unknown): void => subscriber.error(reason);
    const complete = (): void => subscriber.complete();
    const observer = { next, error, complete };
    const stream = interopOf(source)?.call(source) ?? source;
    if (isNativeObservable(stream)) {
      const controller = new AbortController();
      stream.subscribe(observer, controller);
      return () => controller.abort();
    }
    // Angular's outputs, which know their owner, take a function in place of an observer.
    if (isSubscribable(stream))
      return stream.subscribe('destroyRef' in stream ? Object.assign(next, observer) : observer);
    stream.then((value) => {
      next(value);
      complete();
    }, error);
    return undefined;
  });
}

/** The method by which libraries such as Redux offer an Observable. */
function interopOf(source: object): (() => Subscribable<unknown>) | undefined {
  return (source as Record<symbol, () => Subscribable<unknown>>)[
    Symbol.observable ?? '@@observable'
  ];
}

/** The browser's own `Observable` gives no subscription, and takes an `AbortSignal` instead. */
function isNativeObservable(source: object): source is NativeObservable {
  return (source as Partial<NativeObservable>)[Symbol.toStringTag] === 'Observable';
}

function isSubscribable(source: object): source is Subscribable<unknown> {
  return typeof (source as Partial<Subscribable<unknown>>).subscribe === 'function';
}

export function isStream(source: object): source is Stream {
  const { then } = source as Partial<PromiseLike<unknown>>;
  return isSubscribable(source) || typeof then === 'function' || !!interopOf(source);
}
