import { Observable, tap } from 'rxjs';
import type { FeedListener } from '../core/sources/feed';
import { isObject, type Status } from '../core/sources/state';
import { isStream, StreamFeed, toObservable } from '../core/sources/stream-feed';
import { badInput } from './bad-input';

/** What a `fetch` function returns. */
export type Answer<T> = Observable<T> | PromiseLike<T>;

/** Makes one request. `abort` fires when that is cancelled. */
export type Send<T> = (abort: AbortSignal) => Answer<T>;

/**
 * One request and its state, which is that of a feed: pending, with each value as it comes, and then
 * complete or failed. `start` sends it and `close` cancels it. Loadables, searches and actions differ
 * only in when they make one, and in what they do with its news.
 */
export class Request<T> extends StreamFeed<T> {
  constructor(send: Send<T>, listener: FeedListener, name?: string) {
    super(sendOnSubscribe(send, name), listener);
  }

  get status(): Status {
    return this.read().status;
  }

  get hasValue(): boolean {
    return !!this.read().emission;
  }
}

/**
 * Has `onFailure` hear of a promise that fails after it was cancelled. A `fetch` that does not pass its
 * signal on still reaches the app's interceptor.
 */
export function withLateFailures<T>(send: Send<T>, onFailure: () => void): Send<T> {
  return (abort) => {
    const answer = send(abort);
    if (answer instanceof Promise)
      answer.catch((error) => abort.aborted && error !== abort.reason && onFailure());
    return answer;
  };
}

/** Calls `send` for each subscriber, and aborts its signal if the subscriber leaves early. */
export function sendOnSubscribe<T>(send: Send<T>, name = 'fetch'): Observable<T> {
  return new Observable((subscriber) => {
    const controller = new AbortController();
    // A request that has ended is not aborted: the body of its `Response` may still be read.
    let ended = false;
    const end = (): void => void (ended = true);
    subscriber.add(() => ended || controller.abort());

    const answer = send(controller.signal);
    if (!isObject(answer) || !isStream(answer)) {
      throw badInput(
        'RXF030',
        `the result of ${name}`,
        answer,
        'Return an Observable or a promise',
      );
    }
    return toObservable<T>(answer)
      .pipe(tap({ error: end, complete: end }))
      .subscribe(subscriber);
  });
}
